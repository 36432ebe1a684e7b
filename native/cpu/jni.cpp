// The native methods of NativeCalls.java. Java has checked every address and size that they get.
#include <jni.h>

#include "stage.h"
#include "system.h"

#define NATIVE(name) Java_dev_qwsnm_internal_cpu_NativeCalls_##name

namespace {

template <class T>
T* at(jlong address) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): Java holds pointers so.
  return reinterpret_cast<T*>(address);
}

bool isSame(const char* a, const char* b) {
  while (*a != 0 && *a == *b) {
    a++;
    b++;
  }
  return *a == *b;
}

}  // namespace

extern "C" {

JNIEXPORT jint JNICALL NATIVE(usableBuilds)(JNIEnv* /*env*/, jclass /*type*/) {
  return usableBuilds();
}

JNIEXPORT jlong JNICALL NATIVE(find)(JNIEnv* env, jclass /*type*/, jint build, jstring name,
                                     jint slots) {
  const char* wanted = env->GetStringUTFChars(name, nullptr);
  if (wanted == nullptr) return 0;
  const qwsnm::Stage* stage = kBuilds[build];
  while (stage->name != nullptr && !isSame(stage->name, wanted)) stage++;
  env->ReleaseStringUTFChars(name, wanted);
  return stage->name != nullptr && stage->slots == slots ? reinterpret_cast<jlong>(stage) : 0;
}

JNIEXPORT jlong JNICALL NATIVE(run)(JNIEnv* env, jclass /*type*/, jlong address,
                                    jlongArray arguments, jlong from, jlong to, jlong scratch,
                                    jlong capacity) {
  const auto* stage = at<const qwsnm::Stage>(address);
  jlong slots[qwsnm::kMostSlots];
  env->GetLongArrayRegion(arguments, 0, stage->slots, slots);
  if (env->ExceptionCheck() != JNI_FALSE) return 0;
  qwsnm::Task task = {from, to, at<char>(scratch), capacity, 0};
  [[maybe_unused]] const FlushToZero mode;
  stage->run(slots, task);
  liftGuards(task);
  return task.used;
}

JNIEXPORT jlong JNICALL NATIVE(allocate)(JNIEnv* /*env*/, jclass /*type*/, jlong bytes,
                                         jboolean huge) {
  return reinterpret_cast<jlong>(mapPages(bytes, huge != JNI_FALSE));
}

JNIEXPORT void JNICALL NATIVE(free)(JNIEnv* /*env*/, jclass /*type*/, jlong address, jlong bytes) {
  unmapPages(at<void>(address), bytes);
}

JNIEXPORT void JNICALL NATIVE(putFloats)(JNIEnv* env, jclass /*type*/, jlong address,
                                         jfloatArray values, jint from, jint count) {
  env->GetFloatArrayRegion(values, from, count, at<jfloat>(address));
}

JNIEXPORT void JNICALL NATIVE(getFloats)(JNIEnv* env, jclass /*type*/, jlong address,
                                         jfloatArray values, jint from, jint count) {
  env->SetFloatArrayRegion(values, from, count, at<jfloat>(address));
}

JNIEXPORT void JNICALL NATIVE(putInts)(JNIEnv* env, jclass /*type*/, jlong address,
                                       jintArray values, jint count) {
  env->GetIntArrayRegion(values, 0, count, at<jint>(address));
}

JNIEXPORT void JNICALL NATIVE(getInts)(JNIEnv* env, jclass /*type*/, jlong address,
                                       jintArray values, jint count) {
  env->SetIntArrayRegion(values, 0, count, at<jint>(address));
}

JNIEXPORT void JNICALL NATIVE(putLongs)(JNIEnv* env, jclass /*type*/, jlong address,
                                        jlongArray values, jint count) {
  env->GetLongArrayRegion(values, 0, count, at<jlong>(address));
}

}  // extern "C"
