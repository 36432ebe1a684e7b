package dev.qwsnm.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.abort;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Marks the photographs on which the claim of a parameterized test does not hold yet. Those cases
 * still run. They count as skipped while an assertion fails, and as failed once none does, so that
 * the mark cannot outlive the defect.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(KnownFailure.Check.class)
public @interface KnownFailure {
  /** The photographs, one of which must be among the arguments of the case. */
  Photograph[] on();

  /** What the product does instead. */
  String because();

  /** Expects the marked cases to fail. */
  final class Check implements InvocationInterceptor {
    @Override
    public void interceptTestTemplateMethod(
        Invocation<Void> invocation,
        ReflectiveInvocationContext<Method> call,
        ExtensionContext context)
        throws Throwable {
      KnownFailure known = call.getExecutable().getAnnotation(KnownFailure.class);
      if (Collections.disjoint(call.getArguments(), List.of(known.on()))) {
        invocation.proceed();
        return;
      }
      AssertionError failure =
          assertThrows(
              AssertionError.class,
              invocation::proceed,
              "take the photograph out of @KnownFailure if the claim holds now");
      abort("known failure: " + known.because() + ": " + failure.getMessage());
    }
  }
}
