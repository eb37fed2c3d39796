package io.stardao.benchmarks;

import java.math.BigDecimal;
import java.time.Instant;
import software.amazon.awssdk.enhanced.dynamodb.AttributeConverter;
import software.amazon.awssdk.enhanced.dynamodb.AttributeValueType;
import software.amazon.awssdk.enhanced.dynamodb.EnhancedType;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.StaticTableSchema;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * The Enhanced Client's hand-declared schema, which its documentation gives as the way to avoid
 * reflection.
 */
final class EnhancedSchemas {
  static final AttributeConverter<Instant> INSTANT_AS_NUMBER =
      new AttributeConverter<>() {
        @Override
        public AttributeValue transformFrom(Instant time) {
          return AttributeValue.createN(Long.toString(time.toEpochMilli()));
        }

        @Override
        public Instant transformTo(AttributeValue stored) {
          return Instant.ofEpochMilli(Long.parseLong(stored.n()));
        }

        @Override
        public EnhancedType<Instant> type() {
          return EnhancedType.of(Instant.class);
        }

        @Override
        public AttributeValueType attributeValueType() {
          return AttributeValueType.N;
        }
      };

  private EnhancedSchemas() {}

  /** A null {@code instants} leaves them to the default converter. */
  static TableSchema<CustomerBean> customer(AttributeConverter<Instant> instants) {
    TableSchema<CustomerBean.Address> address =
        StaticTableSchema.builder(CustomerBean.Address.class)
            .newItemSupplier(CustomerBean.Address::new)
            .addAttribute(
                String.class,
                a ->
                    a.name("street")
                        .getter(CustomerBean.Address::getStreet)
                        .setter(CustomerBean.Address::setStreet))
            .addAttribute(
                String.class,
                a ->
                    a.name("city")
                        .getter(CustomerBean.Address::getCity)
                        .setter(CustomerBean.Address::setCity))
            .addAttribute(
                String.class,
                a ->
                    a.name("zip")
                        .getter(CustomerBean.Address::getZip)
                        .setter(CustomerBean.Address::setZip))
            .build();
    return StaticTableSchema.builder(CustomerBean.class)
        .newItemSupplier(CustomerBean::new)
        .addAttribute(
            Long.class, a -> a.name("id").getter(CustomerBean::getId).setter(CustomerBean::setId))
        .addAttribute(
            String.class,
            a -> a.name("name").getter(CustomerBean::getName).setter(CustomerBean::setName))
        .addAttribute(
            String.class,
            a -> a.name("email").getter(CustomerBean::getEmail).setter(CustomerBean::setEmail))
        .addAttribute(
            String.class,
            a -> a.name("phone").getter(CustomerBean::getPhone).setter(CustomerBean::setPhone))
        .addAttribute(
            String.class,
            a ->
                a.name("website").getter(CustomerBean::getWebsite).setter(CustomerBean::setWebsite))
        .addAttribute(
            Customer.Tier.class,
            a -> a.name("tier").getter(CustomerBean::getTier).setter(CustomerBean::setTier))
        .addAttribute(
            Integer.class,
            a -> a.name("visits").getter(CustomerBean::getVisits).setter(CustomerBean::setVisits))
        .addAttribute(
            Long.class,
            a -> a.name("points").getter(CustomerBean::getPoints).setter(CustomerBean::setPoints))
        .addAttribute(
            Boolean.class,
            a -> a.name("active").getter(CustomerBean::isActive).setter(CustomerBean::setActive))
        .addAttribute(
            BigDecimal.class,
            a ->
                a.name("balance").getter(CustomerBean::getBalance).setter(CustomerBean::setBalance))
        .addAttribute(
            Instant.class,
            a ->
                a.name("createdAt")
                    .getter(CustomerBean::getCreatedAt)
                    .setter(CustomerBean::setCreatedAt)
                    .attributeConverter(instants))
        .addAttribute(
            Instant.class,
            a ->
                a.name("seenAt")
                    .getter(CustomerBean::getSeenAt)
                    .setter(CustomerBean::setSeenAt)
                    .attributeConverter(instants))
        .addAttribute(
            EnhancedType.listOf(String.class),
            a -> a.name("tags").getter(CustomerBean::getTags).setter(CustomerBean::setTags))
        .addAttribute(
            EnhancedType.documentOf(CustomerBean.Address.class, address),
            a ->
                a.name("address").getter(CustomerBean::getAddress).setter(CustomerBean::setAddress))
        .build();
  }
}
