package io.stardao.demo.data;

import io.stardao.dao.Dao;
import io.stardao.demo.order.CounterDao;
import io.stardao.demo.order.OrderDao;
import io.stardao.demo.org.OrgDao;
import io.stardao.demo.product.ProductChangeDao;
import io.stardao.demo.product.ProductDao;
import io.stardao.demo.ticket.TicketCounterDao;
import io.stardao.demo.ticket.TicketDao;
import io.stardao.demo.user.UserDao;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.springframework.beans.factory.BeanFactory;

/** The demo's tables, by the names that its options and its seed files use. */
enum Tables {
  ORGS(OrgDao.class),
  PRODUCTS(ProductDao.class),
  USERS(UserDao.class),
  HISTORY(ProductChangeDao.class),
  ORDERS(OrderDao.class),
  COUNTERS(CounterDao.class),
  TICKETS(TicketDao.class),
  TICKET_COUNTERS(TicketCounterDao.class);

  private final Class<? extends Dao<?, ?, ?, ?>> type;

  Tables(Class<? extends Dao<?, ?, ?, ?>> type) {
    this.type = type;
  }

  static Optional<Tables> named(String label) {
    return Arrays.stream(values()).filter(table -> table.label().equals(label)).findFirst();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Dao<?, ?, ?, ?> daoIn(BeanFactory beans) {
    return beans.getBean(type);
  }
}
