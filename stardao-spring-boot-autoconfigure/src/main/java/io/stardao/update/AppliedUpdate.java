package io.stardao.update;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.DataException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.Values;
import java.util.ArrayList;
import java.util.List;

/** Applies changes to a model in memory. */
final class AppliedUpdate {
  private AppliedUpdate() {}

  static Object of(ChangeSet changes, Object model) {
    ValueType type = ValueType.of(Shape.of(Shape.declaredClass(model)));
    List<ValidationError> refused = new ArrayList<>();
    collectRefused(changes.root(), type, "", refused);
    Messages.refuse(refused);
    Change.Members root = changes.mapped().root();
    try {
      return requireNonNull(Values.build(Changes.onto(model, root, type, changes.names()), type));
    } catch (DataException ofAnElement) {
      throw ofAnElement;
    } catch (RuntimeException refusal) {
      throw Refusals.aboutRow(Refusals.of(refusal)).refusal("", refusal);
    }
  }

  private static void collectRefused(
      Change change, ValueType type, String path, List<ValidationError> refused) {
    if (change instanceof Change.Elements list) {
      for (int i = 0; i < list.elements().size(); i++) {
        collectRefused(list.elements().get(i), type.content(), FieldPath.element(path, i), refused);
      }
    } else if (change instanceof Change.ElementEdits edits) {
      edits.bodies().forEach(body -> collectRefused(body.root(), type.content(), "", refused));
    } else if (change instanceof Change.Members members) {
      for (Member member : members.members()) {
        String memberPath = FieldPath.member(path, type, member.label());
        ValueType memberType = type.member(member.key());
        if (memberType == null || member.change().isRefused()) {
          refused.add(
              (member.change() == Change.Marker.READ_ONLY
                      ? MessageKey.NOT_UPDATABLE
                      : MessageKey.DOES_NOT_EXIST)
                  .at(memberPath));
        } else {
          collectRefused(member.change(), memberType, memberPath, refused);
        }
      }
    }
  }
}
