// A queue of work that has been asked for, and not yet done.
#pragma once

#include <deque>
#include <functional>

namespace standin {

class Stream {
 public:
  static constexpr const char* kKind = "stream";
  using Work = std::function<void()>;

  void push(Work work) { queue_.push_back(std::move(work)); }

  // Positions count the pieces of work since the stream was created.
  size_t completed() const { return completed_; }
  size_t end() const { return completed_ + queue_.size(); }

  void runOne() {
    Work work = std::move(queue_.front());
    queue_.pop_front();
    completed_++;
    work();
  }

 private:
  std::deque<Work> queue_;
  size_t completed_ = 0;
};

}  // namespace standin
