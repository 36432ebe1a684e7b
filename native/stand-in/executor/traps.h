// Turns what the processor and g++'s instrumentation catch in a kernel into that kernel's fault.
#pragma once

namespace standin {

// Installs the signal handlers, once. Signals from outside a kernel go on to the JVM.
void installTraps();

}  // namespace standin
