// What jni.h leaves to each system, for all of ours. Each has one calling convention.
#pragma once

#include <stdint.h>

#ifdef _WIN32
#define JNIEXPORT __declspec(dllexport)
#else
#define JNIEXPORT __attribute__((visibility("default")))
#endif
#define JNIIMPORT
#define JNICALL

using jbyte = int8_t;
using jint = int32_t;
using jlong = int64_t;
