package io.stardao.demo;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.List;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.json.JsonMapper;

/** What Swagger UI shows beyond the controllers' annotations and what Stardao adds. */
@Configuration(proxyBeanMethods = false)
@OpenAPIDefinition(
    info =
        @Info(
            title = "Stardao demo",
            version = "1",
            description =
                """
        One service on MongoDB or DynamoDB. Each example works on the seed rows: open an operation and press **Execute**.

        Start with `PATCH /orgs/{id}`. It changes only what you send: `null` removes a value, and a nested object is merged. \
        Then add `"plan": "PRO"`, or put an old `ETag` into `If-Match`, and see it refused.

        There is no login: the `X-User` header says who is acting."""))
class ApiDocs implements OpenApiCustomizer {
  @Override
  public void customise(OpenAPI api) {
    Operation createOrg = path(api, "/orgs").getPost();
    Operation patchOrg = path(api, "/orgs/{id}").getPatch();
    Operation createProduct = path(api, "/products").getPost();
    Operation sell = path(api, "/products/{id}/sales").getPost();
    Operation patchAsAdmin = path(api, "/admin/users/{id}").getPatch();

    body(
        createOrg,
        "{'name':'Globex','slug':'globex','address':{'street':'2 High Street','city':'Shelbyville'}}");
    body(patchOrg, "{'name':'Acme Ventures','email':null,'address':{'zip':'54321'}}");
    body(createProduct, "{'name':'Rake','category':'garden','price':12.5,'stockQuantity':10}");
    body(path(api, "/products/{id}").getPatch(), "{'price':13.95,'tags':null}");
    body(sell, "{'quantity':2}");
    body(
        path(api, "/users").getPost(),
        "{'name':'Bob','email':'bob@example.com','password':'correct horse battery'}");
    body(
        path(api, "/users/{id}").getPatch(),
        "{'name':'Ann Smith','password':'a new long password'}");
    body(patchAsAdmin, "{'role':'ADMIN'}");

    body(
        path(api, "/orders").getPost(),
        "{'lines':[{'productId':'00000000-0000-4000-8000-000000000001','quantity':2}]}");
    body(
        path(api, "/tickets").getPost(),
        "{'title':'The VPN is down','priority':'HIGH','tags':['vpn']}");
    body(path(api, "/tickets/{id}").getPatch(), "{'title':'The printer is smoking'}");
    body(path(api, "/tickets/{id}/checklist").getPost(), "{'key':'call','text':'Call the vendor'}");
    body(path(api, "/tickets/{id}/checklist/{key}").getPatch(), "{'done':true}");
    api.getPaths().entrySet().stream()
        .filter(path -> path.getKey().startsWith("/tickets"))
        .flatMap(path -> path.getValue().readOperations().stream())
        .forEach(
            scoped ->
                scoped.addParametersItem(
                    new HeaderParameter()
                        .name("X-Tenant")
                        .description("Whose tickets these are.")
                        .required(true)
                        .example("example")
                        .schema(new StringSchema())));

    for (Operation stamped : List.of(createOrg, patchOrg)) {
      stamped.addParametersItem(
          new HeaderParameter()
              .name("X-User")
              .description("Who is acting, for `createdBy` and `updatedBy`.")
              .required(false)
              .example("ann")
              .schema(new StringSchema()));
    }

    // No signature shows what a handler allows or refuses by itself.
    allowRole(api, patchAsAdmin);
    error(
        patchAsAdmin,
        "The caller is not the admin.",
        "{'title':'Forbidden','status':403,'detail':'Only X-User: admin may do this'}");
    error(
        sell,
        "The quantity is missing or below 1.",
        "{'title':'Bad Request','status':400,'detail':'quantity must be at least 1','errors':[{'field':'quantity','message':'must be at least 1'}]}");
    error(
        sell,
        "Too few are in stock, and none were sold.",
        "{'title':'Conflict','status':409,'detail':'Only 25 in stock','errors':[]}");
    sell.getResponses()
        .addApiResponse("413", requireNonNull(createProduct.getResponses().get("413")));
    error(
        path(api, "/users/by-email/{email}").getGet(),
        "No user has that email.",
        "{'title':'Not Found','status':404,'detail':'User was not found'}");
    error(
        path(api, "/orgs/by-slug/{slug}").getGet(),
        "No org has that slug.",
        "{'title':'Not Found','status':404,'detail':'Org was not found'}");
  }

  private static PathItem path(OpenAPI api, String path) {
    return requireNonNull(api.getPaths().get(path), path);
  }

  private static void allowRole(OpenAPI api, Operation operation) {
    var schemas = api.getComponents().getSchemas();
    Schema<?> patch = requireNonNull(schemas.get("UserPatch"));
    Schema<?> user = requireNonNull(schemas.get("User"));
    Schema<?> wider = new ObjectSchema().additionalProperties(false);
    patch.getProperties().forEach(wider::addProperty);
    wider.addProperty("role", user.getProperties().get("role"));
    operation.getRequestBody().getContent().values().forEach(body -> body.setSchema(wider));
  }

  private static void body(Operation operation, String example) {
    operation
        .getRequestBody()
        .getContent()
        .values()
        .forEach(body -> body.setExample(parse(example)));
  }

  private static void error(Operation operation, String description, String example) {
    Map<?, ?> problem = parse(example);
    MediaType body = new MediaType().schema(new Schema<>().$ref("DataProblem")).example(problem);
    operation
        .getResponses()
        .addApiResponse(
            String.valueOf(problem.get("status")),
            new ApiResponse()
                .description(description)
                .content(new Content().addMediaType("application/problem+json", body)));
  }

  /** An apostrophe stands for a double quote. */
  private static Map<?, ?> parse(String json) {
    return JsonMapper.shared().readValue(json.replace('\'', '"'), Map.class);
  }
}
