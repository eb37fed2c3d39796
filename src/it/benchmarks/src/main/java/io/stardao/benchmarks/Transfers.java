package io.stardao.benchmarks;

import com.mongodb.client.MongoClient;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.transaction.Transactions;
import io.stardao.update.Update;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** A transaction that moves an amount between two rows, and records it in another collection. */
public final class Transfers {
  static final List<String> NAMES = List.of("Stardao", "Spring Data's transaction");

  private static final long TOTAL = 1_000_000_000;

  @AutoPartial
  public record Wallet(
      String id,
      @PositiveOrZero long balance,
      @Version @org.springframework.data.annotation.Version Long version) {}

  public record Entry(Long id, String from, String to, long amount) {}

  private final MongoClient client = Servers.mongoClient();
  private final Dao<Wallet, PartialWallet, Object, String> wallets =
      Servers.dao(Wallet.class, PartialWallet.class, client, "wallet");
  private final Dao<Entry, Entry, Object, String> entries =
      Servers.dao(Entry.class, Entry.class, client, "entry");
  private final MongoTemplate template = MongoMappings.template(client);
  private final TransactionTemplate spring =
      new TransactionTemplate(new MongoTransactionManager(template.getMongoDatabaseFactory()));
  private final Validator validator = Validation.buildDefaultValidatorFactory().getValidator();

  Lineup lineup() {
    wallets.dropAndInitTable();
    entries.dropAndInitTable();
    wallets.create(PartialWallet.builder().id("a").balance(TOTAL).build());
    wallets.create(PartialWallet.builder().id("b").balance(0L).build());
    return new Lineup(
        List.of(() -> Transactions.call(this::ours), () -> spring.execute(status -> theirs())),
        () -> Lineup.check(wallets.load("a").balance() + wallets.load("b").balance(), TOTAL));
  }

  private Entry ours() {
    wallets.update("a", Update.increment(PartialWallet.BALANCE, -1L));
    wallets.update("b", Update.increment(PartialWallet.BALANCE, 1L));
    return entries.create(new Entry(null, "a", "b", 1));
  }

  private Entry theirs() {
    add("a", -1);
    add("b", 1);
    return template.insert(new Entry(ThreadLocalRandom.current().nextLong(1L << 53), "a", "b", 1));
  }

  private void add(String id, long amount) {
    Wallet read = template.findById(id, Wallet.class);
    Wallet changed = new Wallet(id, read.balance() + amount, read.version());
    Lineup.check(validator.validate(changed), Set.of());
    template.save(changed);
  }
}
