package io.stardao.jersey;

import com.fasterxml.jackson.core.Version;
import io.stardao.exception.DataValidationException;
import io.stardao.jackson2.internal.Jackson2Module;
import io.stardao.update.Update;
import io.stardao.update.UpdateSettings;
import io.stardao.update.internal.access.UpdateAccess;

/**
 * Lets a Jackson 2 mapper read and write {@link Update}s at any position, and an {@code ObjectId}
 * as its hexadecimal text. {@link StardaoFeature} registers it on the server's mapper; register it
 * yourself on any other. It does not need JAX-RS.
 *
 * <p>An update that cannot be read throws {@link DataValidationException}. Below the root, Jackson
 * wraps that in a {@code JsonMappingException}.
 */
public final class StardaoJackson2Module extends com.fasterxml.jackson.databind.Module {
  private final Jackson2Module delegate;

  /** Creates a module with the default settings. */
  public StardaoJackson2Module() {
    this(UpdateSettings.defaults());
  }

  /** Creates a module that reads updates with {@code settings}. */
  public StardaoJackson2Module(UpdateSettings settings) {
    this.delegate = new Jackson2Module(UpdateAccess.limitsOf(settings));
  }

  @Override
  public String getModuleName() {
    return delegate.getModuleName();
  }

  @Override
  public Object getTypeId() {
    return delegate.getTypeId();
  }

  @Override
  public Version version() {
    return delegate.version();
  }

  @Override
  public void setupModule(SetupContext context) {
    delegate.setupModule(context);
  }
}
