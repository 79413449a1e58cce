package shop.mvc.formats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shop.OverHttp;

/** Spring Data, Spring HATEOAS, XML and Actuator, each in the version that this line of Boot has. */
class FormatsTest extends OverHttp {

    @ParameterizedTest
    @CsvSource({
        "/page,application/json,totalElements",
        "/stream,application/json,[",
        "/model,application/hal+json,_links",
        "/models,application/hal+json,_embedded"
    })
    void anEnvelopeIsLookedThrough(String path, String accept, String own) throws Exception {
        assertThat(body(path, "Accept", accept)).contains("'id':7,'user':{'name':'Ann'},'items':[{'sku':'A'}]", own);
        assertThat(body(path + "?fields=id", "Accept", accept))
                .contains("'id':7", own)
                .doesNotContain("Ann");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/order", "/page", "/model", "/viewed"})
    void xmlHidesWhatJsonDoes(String path) throws Exception {
        assertThat(body(path, "Accept", "application/xml"))
                .contains("<name>")
                .doesNotContain("password", "4111", "cost", "remark");
    }

    @Test
    void actuatorIgnoresTheClientsParameters() throws Exception {
        assertThat(body("/actuator/health?fields=(")).contains("'status':'UP'");
    }
}
