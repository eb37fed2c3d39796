package io.stardao.benchmarks;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import lombok.Data;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;

/**
 * Models that every library maps before the measured one, so that no call site has seen only one
 * type.
 */
public final class OtherModels {
  public record Invoice(String id, double total, Instant due, List<Integer> lines) {}

  public record Ticket(String id, boolean open, Map<String, String> labels, Customer.Tier tier) {}

  public record Shop(Long id, BigDecimal rent, Customer.Address address) {}

  @Data
  @DynamoDbBean
  public static class InvoiceBean {
    private String id = "a";
    private double total = 1.5;
    private Instant due = Instant.EPOCH;
    private List<Integer> lines = List.of(1, 2);
  }

  @Data
  @DynamoDbBean
  public static class TicketBean {
    private String id = "a";
    private boolean open = true;
    private Map<String, String> labels = Map.of("a", "b");
    private Customer.Tier tier = Customer.Tier.FREE;
  }

  @Data
  @DynamoDbBean
  public static class ShopBean {
    private Long id = 1L;
    private BigDecimal rent = BigDecimal.ONE;
    private CustomerBean.Address address = ADDRESS;
  }

  private static final CustomerBean.Address ADDRESS =
      Customer.SAMPLE.as(CustomerBean.class).getAddress();

  static final List<Object> RECORDS =
      List.of(
          new Invoice("a", 1.5, Instant.EPOCH, List.of(1, 2)),
          new Ticket("a", true, Map.of("a", "b"), Customer.Tier.FREE),
          new Shop(1L, BigDecimal.ONE, Customer.SAMPLE.address()));

  static final List<Object> BEANS = List.of(new InvoiceBean(), new TicketBean(), new ShopBean());

  private OtherModels() {}
}
