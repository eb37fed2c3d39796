package io.stardao.jersey;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.stardao.annotation.ValidCreate;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.UpdateSettings;
import io.stardao.validation.ModelValidator;
import jakarta.ws.rs.ConstrainedTo;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stardao for a JAX-RS server on Jackson 2. Immutable. Register it as a class or as an instance.
 *
 * <ul>
 *   <li>It reads {@link Update} and {@link ValidCreate} bodies, within a size limit. An update
 *       carries its request's {@code If-Match}.
 *   <li>It reads {@code @HeaderParam("If-Match")} into an {@link ExpectedVersion}.
 *   <li>It registers this package's exception mappers. The application's own mapper for the same
 *       exception wins.
 *   <li>It adds {@link StardaoJackson2Module} to the mapper of the application's Jackson provider
 *       or {@code ContextResolver}, at the first request.
 * </ul>
 */
@ConstrainedTo(RuntimeType.SERVER)
public final class StardaoFeature implements Feature {
  private static final long DEFAULT_MAX_BODY_SIZE = 4L * 1024 * 1024;
  private static final int AFTER_THE_APPLICATION = Priorities.USER + 1000;

  private final @Nullable ObjectMapper mapper;
  private final @Nullable UpdateSettings settings;
  private final long maxBodySize;
  private final ModelValidator validator;

  /** Creates a feature that reads bodies with the application's mapper and the default settings. */
  public StardaoFeature() {
    this(null, null, DEFAULT_MAX_BODY_SIZE, new ModelValidator());
  }

  /**
   * Creates a feature that reads bodies with {@code mapper}, and adds the module to it at start-up.
   */
  public StardaoFeature(ObjectMapper mapper) {
    this(requireNonNull(mapper), null, DEFAULT_MAX_BODY_SIZE, new ModelValidator());
  }

  private StardaoFeature(
      @Nullable ObjectMapper mapper,
      @Nullable UpdateSettings settings,
      long maxBodySize,
      ModelValidator validator) {
    this.mapper = mapper;
    this.settings = settings;
    this.maxBodySize = maxBodySize;
    this.validator = validator;
  }

  /** Returns a copy that reads updates with {@code settings}. */
  public StardaoFeature withUpdateSettings(UpdateSettings settings) {
    return new StardaoFeature(mapper, requireNonNull(settings), maxBodySize, validator);
  }

  /**
   * Returns a copy that answers 413 to an update or create body of more than {@code bytes}. The
   * default is 4 MB.
   *
   * @throws IllegalArgumentException if it is below 1
   */
  public StardaoFeature withMaxBodySize(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("max-body-size must be at least 1, but is " + bytes);
    }
    return new StardaoFeature(mapper, settings, bytes, validator);
  }

  /**
   * Returns a copy that checks {@link ValidCreate} bodies with {@code validator}. Updates are
   * checked by the validator of the DAO that writes them.
   */
  public StardaoFeature withValidator(ModelValidator validator) {
    return new StardaoFeature(mapper, settings, maxBodySize, requireNonNull(validator));
  }

  @Override
  public boolean configure(FeatureContext context) {
    // Last among the interceptors, so that the limit counts the bytes after any decompression.
    context.register(new BodyProvider(mapper, settings, maxBodySize, validator), Integer.MAX_VALUE);
    context.register(new IfMatchConverter());
    for (Class<?> exceptionMapper :
        List.of(
            DataValidationExceptionMapper.class,
            DataNotFoundExceptionMapper.class,
            DataConflictExceptionMapper.class,
            StaleVersionExceptionMapper.class,
            BodyTooLargeExceptionMapper.class,
            DataUnavailableExceptionMapper.class,
            DataExceptionMapper.class)) {
      if (!context.getConfiguration().isRegistered(exceptionMapper)) {
        context.register(exceptionMapper, AFTER_THE_APPLICATION);
      }
    }
    return true;
  }
}
