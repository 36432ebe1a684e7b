# Builds the stand-ins. The script "build" runs it, and gives NVCC, CUDA_INCLUDE and JAVA_HOME.
OUT := ../../target/cuda-stand-in
OBJ := ../../target/cuda-stand-in-objects
SHIPPED := ../../target/kernels

CXX := g++
CXXFLAGS := -std=c++17 -O2 -fPIC -Wall -Wextra -Werror -fcf-protection=none -fno-plt \
  -fno-semantic-interposition -MMD -MP -I. $(if $(CUDA_INCLUDE),-isystem '$(CUDA_INCLUDE)')
LINK = $(CXX) -shared -o $@ $^ -Wl,-soname,$(@F),-z,defs,-z,nodelete,-z,noexecstack,-Bsymbolic

# The host's fused multiply-add comes closest to nvcc's code. executor/traps.cpp has the handlers
# of the sanitizers. The gnu2 dialect makes access to static shared memory cheap.
KERNEL_FLAGS := -march=native -mtls-dialect=gnu2 -fno-strict-aliasing -fno-math-errno \
  -fno-extern-tls-init -fvisibility=hidden -Wno-unknown-pragmas
TRAP_FLAGS := -fsanitize=alignment,bounds-strict,shift-exponent -fno-sanitize-recover=all
# executor/races.cpp has the hooks, so the sanitizer's runtime is not linked.
RACE_FLAGS := -O1 -fsanitize=thread --param tsan-instrument-func-entry-exit=0

objects = $(patsubst %.cpp,$(OBJ)/%.o,$(1))
DRIVER := $(OUT)/libcuda.so.1
MODULES := $(foreach name,kernels probes,$(foreach kind,.so -watched.so .fatbin .ptx .ptxas,$(OUT)/modules/$(name)$(kind)))

.DELETE_ON_ERROR:
.SECONDARY:

all: $(MODULES) $(DRIVER) $(OUT)/libcublas.so.11 $(OUT)/libcufft.so.10 $(OUT)/libcontrol.so

$(DRIVER): $(call objects,$(wildcard driver/*.cpp executor/*.cpp))
	$(LINK) -ldl -pthread

# JCuda asks for symbols whose version is the library's name.
$(OUT)/libcublas.so.11: $(call objects,libraries/cublas.cpp) $(DRIVER)
	$(LINK) -Wl,--default-symver

$(OUT)/libcufft.so.10: $(call objects,libraries/cufft.cpp libraries/dft.cpp) $(DRIVER)
	$(LINK) -Wl,--default-symver

$(OUT)/libcontrol.so: $(call objects,test/control.cpp) $(DRIVER)
	$(LINK)

$(OBJ)/test/control.o: CXXFLAGS += -isystem '$(JAVA_HOME)/include' -isystem '$(JAVA_HOME)/include/linux'

# The driver's bookkeeping takes longer to optimise than it ever runs.
$(OBJ)/driver/%.o: CXXFLAGS += -Og

$(OBJ)/%.o: %.cpp Makefile
	mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) -c -o $@ $<

# A module is one CUDA source as nvcc built it (fatbin, ptx, ptxas) and as g++ did (so), once
# more for the race detector.
$(OUT)/modules/kernels.fatbin $(OUT)/modules/kernels.ptx: $(OUT)/modules/%: $(SHIPPED)/%
	cp $< $@

$(OUT)/modules/probes.ptx: test/probes.cu
	'$(NVCC)' -std=c++17 -arch=compute_75 -ptx -o $@ $<

$(OUT)/modules/probes.fatbin: $(OUT)/modules/probes.ptx
	'$(NVCC)' -arch=sm_75 -fatbin -o $@ $<

$(OUT)/modules/%.ptxas: $(OUT)/modules/%.ptx
	'$(NVCC)' -arch=sm_75 -cubin -Xptxas -v -o $(OBJ)/$*.cubin $< >$@ 2>&1

$(OBJ)/%.entries: $(OUT)/modules/%.ptx
	sed -n 's/^\.visible \.entry \([A-Za-z0-9_]*\).*/ENTRY(\1)/p' $< >$@

$(OBJ)/kernels%.o: SOURCE := ../../kernels/module.cu
$(OBJ)/probes%.o: SOURCE := test/probes.cu
COMPILE_MODULE = $(CXX) $(CXXFLAGS) $(KERNEL_FLAGS) -DSOURCE='"$(SOURCE)"' \
  -DENTRIES='"$(OBJ)/$*.entries"' -c -o $@ $<

$(OBJ)/%-watched.module.o: device/module.cpp $(OBJ)/%.entries Makefile
	$(COMPILE_MODULE) $(RACE_FLAGS)

$(OBJ)/%.module.o: device/module.cpp $(OBJ)/%.entries Makefile
	$(COMPILE_MODULE) $(TRAP_FLAGS)

$(OUT)/modules/%.so: $(OBJ)/%.module.o $(DRIVER)
	$(LINK)

$(shell mkdir -p $(OUT)/modules $(OBJ))
-include $(wildcard $(OBJ)/*.d $(OBJ)/*/*.d)
