package io.stardao.tenant;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.exception.DataBatchException;
import io.stardao.jackson.JsonHelper;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** Calls any method of a DAO of tickets, with arguments that aim at the tenant {@link #OTHER}. */
final class DaoCalls {
  static final String OTHER = "globex";

  /** The id of one of the other tenant's rows, whose status is "secret". */
  static final String THEIR_ID = "g1";

  private static final String STATUS_INDEX = "status-number-index";

  private DaoCalls() {}

  /** Returns the public and protected methods that a DAO has from the library. */
  static List<Method> methodsOf(Class<?> base) {
    return Stream.of(base, AbstractDao.class, Dao.class)
        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
        .filter(method -> (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .filter(method -> !method.isSynthetic() && !Modifier.isStatic(method.getModifiers()))
        .filter(method -> method.getDeclaringClass() != Dao.class || isInherited(method))
        .sorted(Comparator.comparing(Method::toString))
        .toList();
  }

  private static boolean isInherited(Method ofInterface) {
    return Arrays.stream(AbstractDao.class.getDeclaredMethods())
        .noneMatch(
            own ->
                own.getName().equals(ofInterface.getName())
                    && Arrays.equals(own.getParameterTypes(), ofInterface.getParameterTypes()));
  }

  /** Returns every combination of the arguments that {@code method} is tried with. */
  static List<List<Object>> casesOf(Method method) {
    List<List<Object>> cases = List.of(List.of());
    for (int position = 0; position < method.getParameterCount(); position++) {
      List<?> choices = choicesFor(method, position);
      cases =
          cases.stream()
              .flatMap(
                  start ->
                      choices.stream()
                          .map(next -> Stream.concat(start.stream(), Stream.of(next)).toList()))
              .toList();
    }
    return cases;
  }

  /** Returns what a caller can see of a call: its whole result, or its exception. */
  static Object outcomeOf(Dao<?, ?, ?, ?> dao, Method method, List<Object> arguments) {
    try {
      method.setAccessible(true);
      return read(method.invoke(dao, arguments.stream().map(each -> resolve(each, dao)).toArray()));
    } catch (InvocationTargetException thrown) {
      return describe(thrown.getCause());
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    } catch (RuntimeException later) {
      return describe(later);
    }
  }

  private static String describe(Throwable thrown) {
    return thrown + (thrown instanceof DataBatchException batch ? " " + batch.getFailures() : "");
  }

  /** An argument that can only be made once the DAO is known. */
  private interface OfDao extends Function<Dao<?, ?, ?, ?>, @Nullable Object> {}

  private static @Nullable Object resolve(Object argument, Dao<?, ?, ?, ?> dao) {
    return argument instanceof OfDao deferred ? deferred.apply(dao) : argument;
  }

  private static Object read(@Nullable Object result) {
    if (result instanceof Lookup<?> lookup) {
      return List.of(
          lookup.loadOpt(),
          lookup.count(),
          read(lookup.stream()),
          read(lookup.page(null, 1)),
          read(lookup.descending().page(null, 2)),
          read(lookup.where(Ticket.VOTES, 5).page(null, 1)),
          lookup.whereAbsent(Ticket.VOTES).count(),
          lookup.deleteAll());
    }
    if (result instanceof Results<?, ?> page) {
      return List.of(page.getData(), page.getNext() != null);
    }
    if (result instanceof Iterable<?> rows) {
      return read(StreamSupport.stream(rows.spliterator(), false));
    }
    return result instanceof Stream<?> rows
        ? rows.map(String::valueOf).sorted().toList()
        : Objects.toString(result);
  }

  private static List<?> choicesFor(Method method, int position) {
    String type =
        method.getGenericParameterTypes()[position].getTypeName().replaceAll("\\b[a-z0-9]+\\.", "");
    Ticket theirs = Ticket.of(THEIR_ID, 9).naming(OTHER);
    Create<Ticket> body =
        JsonHelper.create("{id:'" + THEIR_ID + "',number:9,status:'open'}", Ticket.class)
            .set(Ticket.TENANT, OTHER);
    OfDao none = dao -> null;
    return switch (type) {
      case "K" ->
          method.getName().matches("exists|checkUniqueField") ? List.of(none) : List.of(THEIR_ID);
      case "P" -> List.of(theirs);
      case "I" -> List.of("ann");
      case "Instant" -> List.of(Instant.EPOCH);
      case "long" -> List.of(1L, 7L);
      case "int" ->
          method.getName().contains("Skip") && position == 1 ? List.of(0) : List.of(1, 2, 50);
      case "ExpectedVersion" ->
          List.of(ExpectedVersion.none(), ExpectedVersion.of(1), ExpectedVersion.of(7));
      case "Iterable<String>" -> List.of(List.of("status"), List.of("tenant"), List.of());
      case "Iterable<? extends K>" -> List.of(List.of(THEIR_ID, "a1"));
      case "Iterable<? extends P>" -> List.of(List.of(theirs));
      case "Create<P>" -> List.of(body);
      case "Iterable<? extends Create<P>>" -> List.of(List.of(body));
      case "Update<P>" -> updates();
      case "Lookup<M>" ->
          Stream.of("secret", "open").<OfDao>map(status -> dao -> lookupIn(dao, status)).toList();
      case "Function<? super M, Update<P>>" ->
          updates().stream()
              .<Function<Ticket, Update<Ticket>>>map(update -> row -> update)
              .toList();
      case "FieldRef<P, V>" -> List.of(Ticket.STATUS, Ticket.CODE);
      case "V" -> List.of("secret", "open", "code-" + THEIR_ID);
      case "Object" -> List.of("secret", "open");
      case "Class<N>" -> List.of(String.class);
      case "String" -> textFor(method, position, none);
      case "Bson" -> bsonFor(method, position);
      case "FindIterable<Document>" ->
          List.of((OfDao) dao -> ((AbstractMongoDao<?, ?, ?, ?>) dao).getCollection().find());
      case "Consumer<QueryRequest$Builder>" -> List.of(byStatus("secret"), byStatus("open"));
      case "Consumer<ScanRequest$Builder>" ->
          List.<Consumer<ScanRequest.Builder>>of(
              scan -> {},
              scan -> scan.limit(2),
              scan -> scan.filterExpression("attribute_exists(id) OR attribute_exists(code)"));
      case "Consumer<UpdateItemRequest$Builder>" ->
          List.<Consumer<UpdateItemRequest.Builder>>of(
              update -> update.updateExpression("REMOVE votes"),
              update ->
                  update
                      .updateExpression("REMOVE votes")
                      .conditionExpression("attribute_exists(nope)"),
              update ->
                  update
                      .updateExpression("REMOVE votes")
                      .conditionExpression("(attribute_exists(nope)) OR (attribute_exists(id))"));
      default ->
          throw new AssertionError(method + " has no case for its " + type + ": add one here");
    };
  }

  @SuppressWarnings("unchecked") // Every DAO here holds tickets.
  private static Lookup<Ticket> lookupIn(Dao<?, ?, ?, ?> dao, String status) {
    return ((Dao<Ticket, Ticket, ?, ?>) dao).lookup(Ticket.STATUS, status);
  }

  private static List<Update<Ticket>> updates() {
    Update<Ticket> close = Update.set(Ticket.STATUS, "closed");
    return List.of(
        close,
        JsonHelper.update("{}", Ticket.class),
        JsonHelper.update("{votes:3}", Ticket.class),
        close.expecting(ExpectedVersion.of(1)),
        close.expecting(ExpectedVersion.of(7)),
        close.onlyIf(Ticket.STATUS, "secret"),
        close.onlyIf(Ticket.STATUS, "other"),
        close.onlyIf(Ticket.TENANT, OTHER),
        Update.increment(Ticket.VOTES, 1),
        Update.set(Ticket.CODE, "code-a1"),
        Update.set(Ticket.NUMBER, 2L),
        Update.set(Ticket.TENANT, "acme"));
  }

  private static List<?> textFor(Method method, int position, OfDao noCursor) {
    if (method.getName().matches("list|.*Page")) {
      return List.of(noCursor);
    }
    return List.of(
        position == 0 ? STATUS_INDEX : method.getName().contains("Ranged") ? "_id" : "status");
  }

  private static List<?> bsonFor(Method method, int position) {
    if (method.getName().equals("updateNative")) {
      return List.of(Updates.inc("votes", 1));
    }
    return switch (position) {
      case 0 ->
          List.of(
              Filters.eq("status", "secret"),
              Filters.empty(),
              Filters.or(Filters.eq("tenant", OTHER), Filters.eq("_id", THEIR_ID)));
      case 1 -> List.of(Sorts.descending("_id"));
      default -> List.of(Projections.include("status"));
    };
  }

  private static Consumer<QueryRequest.Builder> byStatus(String status) {
    return query ->
        query
            .indexName(STATUS_INDEX)
            .keyConditionExpression("#s = :s")
            .expressionAttributeNames(Map.of("#s", "status"))
            .expressionAttributeValues(Map.of(":s", AttributeValue.fromS(status)));
  }
}
