package dev.qwsnm;

import dev.qwsnm.internal.plain.PlainBackend;

class PlainAgreementTest extends AgreementContract {
  @Override
  protected Restorer open() {
    return Restorers.on(new PlainBackend(2));
  }
}
