#include "driver/image.h"

#include <dlfcn.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "driver/call.h"

namespace standin {
namespace {

namespace fs = std::filesystem;

fs::path moduleFolder() {
  Dl_info library;
  dladdr(reinterpret_cast<void*>(&moduleFolder), &library);
  return fs::canonical(library.dli_fname).parent_path() / "modules";
}

// Stops at the first difference, and the header holds the length, so nothing is read past the end.
bool startsWithFile(const char* memory, const fs::path& file) {
  std::ostringstream content;
  content << std::ifstream(file, std::ios::binary).rdbuf();
  for (char byte : content.str()) {
    if (byte != *memory++) return false;
  }
  return true;
}

bool parametersAgree(const HostKernel& host, const Signature& signature) {
  return std::equal(host.parameters, host.parameters + host.parameterCount, signature.sizes.begin(),
                    signature.sizes.end(),
                    [](HostParameter parameter, size_t size) { return parameter.size == size; });
}

const HostModule* open(const std::string& file) {
  void* library = dlopen(file.c_str(), RTLD_NOW);
  if (library == nullptr) throw Failure{CUDA_ERROR_INVALID_IMAGE, dlerror()};
  return static_cast<const HostModule*>(dlsym(library, "hostModule"));
}

bool isImage(const char* memory, const fs::path& file) {
  if (file.extension() == ".fatbin") return startsWithFile(memory, file);
  return file.extension() == ".ptx" && startsWithFile(memory, file) &&
         memory[fs::file_size(file)] == 0;
}

Image load(const std::string& stem) {
  const HostModule* module = open(stem + ".so");
  const HostModule* watched = open(stem + "-watched.so");
  auto signatures = readSignatures(stem + ".ptx", stem + ".ptxas");
  Image image;
  for (size_t i = 0; i < module->kernelCount; i++) {
    const HostKernel& host = module->kernels[i];
    require(parametersAgree(host, signatures[host.name]), CUDA_ERROR_INVALID_IMAGE,
            std::string("nvcc and g++ disagree on the parameters of ") + host.name);
    image[host.name] = {
        &host, {module, &host}, {watched, &watched->kernels[i]}, signatures[host.name]};
  }
  return image;
}

}  // namespace

const Image& imageOf(const void* fatbin) {
  static auto& images = *new std::map<std::string, Image>;
  require(fatbin != nullptr, CUDA_ERROR_INVALID_VALUE, "the image is null");
  std::error_code absent;
  for (fs::path file : fs::directory_iterator(moduleFolder(), absent)) {
    if (isImage(static_cast<const char*>(fatbin), file)) {
      std::string stem = file.replace_extension();
      if (images.count(stem) == 0) images[stem] = load(stem);
      return images[stem];
    }
  }
  throw Failure{CUDA_ERROR_INVALID_IMAGE,
                "the stand-in was built from other kernels; run 'mvn verify'"};
}

}  // namespace standin
