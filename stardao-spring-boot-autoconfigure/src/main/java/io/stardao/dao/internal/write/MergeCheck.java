package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Schema;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.validation.internal.Checker;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks an update's merges again once the row is read, when it is known which of them create their
 * parent and what they leave in it.
 */
record MergeCheck<V>(Schema schema, Checker checker, ChangeSet changes) {
  void run(RowPosition<V> row) {
    List<Member> resolved = new ArrayList<>();
    for (Member member : changes.root().members()) {
      RowPosition<V> place = row.member(member);
      if (member.change().mergesInto(place.type())) {
        boolean whole = ReadRule.needsWholeValue(schema.shape(), member, checker);
        resolved.add(member.with(resolve(member.change(), place, whole)));
      }
    }
    if (!resolved.isEmpty()) {
      Messages.refuse(
          checker.checkUpdate(
              changes.with(new Change.Members(Change.Form.MERGE, resolved)), schema.modelClass()));
    }
  }

  private Change resolve(Change change, RowPosition<V> place, boolean whole) {
    if (!change.mergesInto(place.type())) {
      return change;
    }
    if (!place.holdsMembers() || (whole && place.storedValue() != null)) {
      return Changes.onto(place.mergeBase(), change, place.type(), changes.names());
    }
    List<Member> members = new ArrayList<>();
    for (Member member : ((Change.Members) change).members()) {
      members.add(member.with(resolve(member.change(), place.member(member), whole)));
    }
    return new Change.Members(Change.Form.MERGE, members);
  }
}
