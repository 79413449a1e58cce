package shop.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;
import shop.OverHttp;

/** For the projects that have Actuator and springdoc. */
@TestPropertySource(properties = "management.endpoints.web.exposure.include=pare,metrics")
class IntegrationsTest extends OverHttp {

    @Test
    void actuatorOffersTheReport() throws Exception {
        assertThat(body("/actuator/pare"))
                .contains(
                        "{'route':'GET /order','handler':'shop.Orders#order','exposures':[{'callers':['role ADMIN']",
                        "{'path':'user.password','fate':'hidden','rules':['pare.profiles.no-secrets'],'notes':[]}");
    }

    @Test
    void requestsAreCounted() throws Exception {
        body("/order?fields=id");
        get("/order?exclude=(");

        assertThat(body("/actuator/metrics/pare.requests.shaped?tag=selection:client"))
                .contains("'value':1.0");
        assertThat(body("/actuator/metrics/pare.requests.refused?tag=parameter:exclude"))
                .contains("'value':1.0");
    }

    @Test
    void theOpenApiDocumentIsShaped() throws Exception {
        assertThat(body("/v3/api-docs"))
                .containsPattern("'User_\\w+':\\{'type':'object','properties':\\{'name':\\{'type':'string'}}}")
                .contains(
                        "'#/components/schemas/Order_summary'",
                        "'name':'fields','in':'query'",
                        "'enum':['summary']",
                        "'#/components/schemas/PareRefusal'")
                .doesNotContain("'password'", "x-pare");
    }
}
