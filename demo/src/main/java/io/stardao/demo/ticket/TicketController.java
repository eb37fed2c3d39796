package io.stardao.demo.ticket;

import static io.stardao.demo.ticket.PartialTicket.AGENT;
import static io.stardao.demo.ticket.PartialTicket.CHECKLIST;

import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.demo.ticket.Ticket.Priority;
import io.stardao.demo.ticket.Ticket.Status;
import io.stardao.transaction.Transactions;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** No method checks the tenant: the DAOs see only the rows of the one that the header names. */
@Tag(
    name = "Tickets",
    description = "Tenants in one table, filters, a bulk update and list elements")
@RestController
@RequestMapping("/tickets")
class TicketController {
  private static final String SEED_TICKET = "00000000-0000-4000-8000-000000000201";

  private final TicketDao tickets;
  private final TicketCounterDao counters;
  private final HeaderTenant tenant;

  record Reassigned(long count) {}

  TicketController(TicketDao tickets, TicketCounterDao counters, HeaderTenant tenant) {
    this.tickets = tickets;
    this.counters = counters;
    this.tenant = tenant;
  }

  @Operation(summary = "Open a ticket, under the tenant's next number")
  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  ResponseEntity<Ticket> create(@RequestBody Create<PartialTicket> body) {
    Ticket ticket =
        Transactions.call(() -> tickets.createFrom(body.set(PartialTicket.NUMBER, nextNumber())));
    return ResponseEntity.created(URI.create("/tickets/" + ticket.id())).body(ticket);
  }

  private long nextNumber() {
    return counters
        .updateOrCreate(
            tenant.getCurrentTenant().orElseThrow(),
            Update.increment(PartialTicketCounter.LAST, 1),
            PartialTicketCounter.builder().build())
        .last();
  }

  @Operation(summary = "Read the queue of one status, oldest first")
  @GetMapping
  Results<Ticket, String> queue(
      @RequestParam(defaultValue = "OPEN") Status status,
      @Parameter(example = "HIGH") @RequestParam(required = false) @Nullable Priority priority,
      @Parameter(example = "printer") @RequestParam(required = false) @Nullable String tag,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    Lookup<Ticket> queue = tickets.lookup(PartialTicket.STATUS, status);
    if (priority != null) {
      queue = queue.where(PartialTicket.PRIORITY, priority);
    }
    if (tag != null) {
      queue = queue.whereContains(PartialTicket.TAGS, tag);
    }
    return queue.page(cursor, limit);
  }

  @Operation(summary = "Read a ticket")
  @GetMapping("/{id}")
  Ticket get(@Parameter(example = SEED_TICKET) @PathVariable UUID id) {
    return tickets.load(id);
  }

  @Operation(summary = "Change a ticket")
  @PatchMapping("/{id}")
  Ticket patch(
      @Parameter(example = SEED_TICKET) @PathVariable UUID id,
      @RequestBody Update<PartialTicket> update) {
    return tickets.updateAndLoad(id, update);
  }

  @Operation(summary = "Give all of one agent's tickets to another")
  @PostMapping("/reassign")
  Reassigned reassign(
      @Parameter(example = "ann") @RequestParam String from,
      @Parameter(example = "bob") @RequestParam String to) {
    return new Reassigned(
        tickets.updateAll(tickets.lookup(AGENT, from), Update.set(AGENT, to).validated()));
  }

  @Operation(summary = "Add a checklist item")
  @PostMapping("/{id}/checklist")
  Ticket addItem(
      @Parameter(example = SEED_TICKET) @PathVariable UUID id,
      @RequestBody Create<PartialChecklistItem> body) {
    return tickets.updateAndLoad(
        id, Update.appendElementFrom(CHECKLIST, PartialChecklistItem.KEY, body));
  }

  @Operation(summary = "Change a checklist item")
  @PatchMapping("/{id}/checklist/{key}")
  Ticket patchItem(
      @Parameter(example = SEED_TICKET) @PathVariable UUID id,
      @Parameter(example = "restart") @PathVariable String key,
      @RequestBody Update<PartialChecklistItem> body) {
    return tickets.updateAndLoad(
        id, Update.updateElement(CHECKLIST, PartialChecklistItem.KEY, key, body));
  }

  @Operation(summary = "Remove a checklist item")
  @DeleteMapping("/{id}/checklist/{key}")
  Ticket removeItem(
      @Parameter(example = SEED_TICKET) @PathVariable UUID id,
      @Parameter(example = "toner") @PathVariable String key,
      ExpectedVersion ifMatch) {
    return tickets.updateAndLoad(
        id, Update.removeElement(CHECKLIST, PartialChecklistItem.KEY, key).expecting(ifMatch));
  }
}
