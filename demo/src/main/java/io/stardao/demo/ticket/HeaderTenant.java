package io.stardao.demo.ticket;

import io.stardao.exception.DataValidationException;
import io.stardao.tenant.TenantProvider;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The header stands in for real authentication: any client can claim any tenant. */
@Component
class HeaderTenant implements TenantProvider {
  private static final Pattern NAME = Pattern.compile("[\\w.-]{1,64}");

  @Override
  public Optional<String> getCurrentTenant() {
    if (!(RequestContextHolder.getRequestAttributes()
        instanceof ServletRequestAttributes current)) {
      return Optional.empty();
    }
    String tenant = current.getRequest().getHeader("X-Tenant");
    if (tenant == null || !NAME.matcher(tenant).matches()) {
      throw new DataValidationException(
          "X-Tenant", "must have 1 to 64 letters, digits, '_', '.' or '-'");
    }
    return Optional.of(tenant);
  }
}
