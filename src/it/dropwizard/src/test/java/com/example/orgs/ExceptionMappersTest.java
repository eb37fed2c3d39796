package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.stardao.exception.BodyTooLargeException;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.jersey.BodyTooLargeExceptionMapper;
import io.stardao.jersey.DataConflictExceptionMapper;
import io.stardao.jersey.DataExceptionMapper;
import io.stardao.jersey.DataNotFoundExceptionMapper;
import io.stardao.jersey.DataUnavailableExceptionMapper;
import io.stardao.jersey.DataValidationExceptionMapper;
import io.stardao.jersey.StaleVersionExceptionMapper;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExceptionMappersTest {
  @Test
  void eachMapperAnswersWithItsStatusAndTheMessage() {
    assertAnswers(
        400,
        new DataValidationExceptionMapper(),
        new DataValidationException("name", "is required"));
    assertAnswers(404, new DataNotFoundExceptionMapper(), new DataNotFoundException("No such org"));
    assertAnswers(409, new DataConflictExceptionMapper(), new DataConflictException("Taken"));
    assertAnswers(412, new StaleVersionExceptionMapper(), new StaleVersionException("Changed"));
    assertAnswers(413, new BodyTooLargeExceptionMapper(), new BodyTooLargeException(10));
    assertAnswers(
        503,
        new DataUnavailableExceptionMapper(),
        new DataUnavailableException(true, new IOException("db7.internal")));
    assertAnswers(404, new DataExceptionMapper(), new DataNotFoundException("No such org"));
  }

  @Test
  void aBatchSaysWhatBecameOfEachRowWithoutShowingAHiddenMessage() throws IOException {
    DataBatchException batch =
        new DataBatchException(
            Map.of(1, "row"),
            Map.of(
                0,
                new DataException("secret_rows"),
                2,
                new DataConflictException("Taken", List.of("slug"), null)));

    try (Response answer = new DataExceptionMapper().toResponse(batch)) {
      assertThat(new ObjectMapper().<JsonNode>valueToTree(answer.getEntity()))
          .isEqualTo(
              Json.tree(
                  """
        {'code':500,'message':'2 of 3 rows were not stored','stored':[1],'failures':[
          {'index':0,'code':500,'message':'The data could not be read or written'},
          {'index':2,'code':409,'message':'Taken','errors':[{'field':'slug','message':'is already taken'}]}]}
        """));
    }
  }

  @Test
  void anyOtherExceptionIsLoggedAndNotShown() {
    DataException failure = new DataException("Table secret_rows is broken");
    List<Throwable> logged = new ArrayList<>();
    java.util.logging.Logger logger =
        java.util.logging.Logger.getLogger(DataExceptionMapper.class.getName());
    logger.setFilter(entry -> !logged.add(entry.getThrown()));
    try (Response answer = new DataExceptionMapper().toResponse(failure)) {
      assertThat(answer.getStatus()).isEqualTo(500);
      assertThat(answer.getEntity().toString()).doesNotContain("secret_rows");
      assertThat(logged).containsExactly(failure);
    } finally {
      logger.setFilter(null);
    }
  }

  private static <E extends DataException> void assertAnswers(
      int status, ExceptionMapper<E> mapper, E exception) {
    try (Response answer = mapper.toResponse(exception)) {
      JsonNode body = new ObjectMapper().valueToTree(answer.getEntity());
      assertThat(answer.getStatus()).isEqualTo(status).isEqualTo(body.get("code").asInt());
      assertThat(answer.getMediaType()).isEqualTo(MediaType.APPLICATION_JSON_TYPE);
      assertThat(body.get("message").asText()).isEqualTo(exception.getMessage());
    }
  }
}
