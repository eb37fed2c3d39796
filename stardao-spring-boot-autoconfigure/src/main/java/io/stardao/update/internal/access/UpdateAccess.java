package io.stardao.update.internal.access;

import io.stardao.update.Update;
import io.stardao.update.UpdateSettings;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.ReadLimits;

/** How the library gets at the inside of an {@link Update}, and of its settings. */
@SuppressWarnings("deprecation") // These methods are deprecated for applications only.
public final class UpdateAccess {
  private UpdateAccess() {}

  public static <P> Update<P> update(ChangeSet changes) {
    return Update.from(changes);
  }

  public static ChangeSet changesOf(Update<?> update) {
    return update.changes();
  }

  /** Returns the changes as an explicit call of the validator checks them. */
  public static ChangeSet changesToValidate(Update<?> update) {
    return update.changesToValidate();
  }

  public static ReadLimits limitsOf(UpdateSettings settings) {
    return settings.limits();
  }
}
