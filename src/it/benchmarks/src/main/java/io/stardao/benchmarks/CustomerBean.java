package io.stardao.benchmarks;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import lombok.Data;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;

/**
 * The measured model, as the bean that {@code PojoCodec} and the Enhanced Client are fastest on.
 */
@Data
@DynamoDbBean
public class CustomerBean {
  private Long id;
  private String name;
  private String email;
  private String phone;
  private String website;
  private Customer.Tier tier;
  private int visits;
  private long points;
  private boolean active;
  private BigDecimal balance;
  private Instant createdAt;
  private Instant seenAt;
  private List<String> tags;
  private Address address;

  @Data
  @DynamoDbBean
  public static class Address {
    private String street;
    private String city;
    private String zip;
  }
}
