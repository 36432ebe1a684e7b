// The native half of dev.qwsnm.testing.StandIn, with which tests steer the stand-in in their JVM.
#include <jni.h>

#include <stdexcept>

#include "driver/context.h"
#include "driver/ledger.h"
#include "driver/settings.h"

using namespace standin;

namespace {

using Lock = std::lock_guard<std::mutex>;

std::string textOf(JNIEnv* env, jstring string) {
  const char* characters = env->GetStringUTFChars(string, nullptr);
  std::string text = characters;
  env->ReleaseStringUTFChars(string, characters);
  return text;
}

}  // namespace

extern "C" {

void Java_dev_qwsnm_testing_StandIn_set(JNIEnv* env, jclass, jstring name, jstring value) {
  Lock lock(driverLock());
  try {
    settings().set(textOf(env, name), textOf(env, value));
  } catch (const std::invalid_argument& error) {
    env->ThrowNew(env->FindClass("java/lang/IllegalArgumentException"), error.what());
  }
}

void Java_dev_qwsnm_testing_StandIn_reset(JNIEnv*, jclass) {
  Lock lock(driverLock());
  for (int device = 0; device < kMaxDevices; device++) primaryContext(device).reset();
  makeCurrent(nullptr);
  settings() = Settings();
  clearLedger();
}

void Java_dev_qwsnm_testing_StandIn_clearReport(JNIEnv*, jclass) {
  Lock lock(driverLock());
  clearLedger();
}

jstring Java_dev_qwsnm_testing_StandIn_reportText(JNIEnv* env, jclass) {
  Lock lock(driverLock());
  return env->NewStringUTF(report().c_str());
}

}  // extern "C"
