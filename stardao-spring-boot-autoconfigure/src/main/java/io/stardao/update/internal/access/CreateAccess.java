package io.stardao.update.internal.access;

import io.stardao.update.Create;
import io.stardao.update.internal.ChangeSet;
import java.lang.invoke.MethodHandle;

/** How the library gets at a {@link Create}, whose public members hand out no unchecked partial. */
public final class CreateAccess {
  private static final MethodHandle NEW = Handles.constructor(Create.class, ChangeSet.class);
  private static final MethodHandle CHANGES =
      Handles.getter(Create.class, "changes", ChangeSet.class);

  private CreateAccess() {}

  @SuppressWarnings("unchecked") // The caller knows which partial the changes are for.
  public static <P> Create<P> create(ChangeSet changes) {
    return (Create<P>) Handles.call(NEW, changes);
  }

  public static ChangeSet changesOf(Create<?> create) {
    return (ChangeSet) Handles.call(CHANGES, create);
  }
}
