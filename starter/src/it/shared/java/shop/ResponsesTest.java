package shop;

import static org.assertj.core.api.Assertions.assertThat;
import static shop.Model.SHAPED;

import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same annotations and configuration give the same JSON on every stack. */
class ResponsesTest extends OverHttp {

    @Test
    void theExpectedJacksonWrites() throws Exception {
        assertThat(body("/probe")).isEqualTo("{'jackson':" + System.getProperty("expected.jackson") + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/order", "/entity", "/optional", "/future", "/mono", "/functional"})
    void theServersAndTheClientsRulesApply(String path) throws Exception {
        assertThat(body(path)).isEqualTo(SHAPED);
        assertThat(body(path + "?fields=id,user&exclude=user.card")).isEqualTo("{'id':7,'user':{'name':'Ann'}}");
        assertThat(body(path, as("admin")))
                .isEqualTo("{'id':7,'user':{'name':'Ann','card':'4111'},'items':[{'sku':'A','cost':3}]}");
        assertThat(get(path).headers().allValues("Vary")).contains("Authorization, Cookie");
    }

    @Test
    void profilesApplyByAnnotationAndByRequest() throws Exception {
        assertThat(body("/summary"))
                .isEqualTo("{'id':7,'user':{'name':'Ann'}}")
                .isEqualTo(body("/order?profile=summary"));
    }

    @Test
    void aConditionPicksTheAlternative() throws Exception {
        assertThat(body("/mine", as("Ann"))).isEqualTo(SHAPED);
        assertThat(body("/mine")).isEqualTo("{'id':7}");
    }

    @Test
    void envelopesMapsAndViewsAreShaped() throws Exception {
        assertThat(body("/reply?fields=id")).isEqualTo("{'code':'OK','data':[{'id':7}]}");
        assertThat(body("/map")).isEqualTo("{'login':{}}");
        assertThat(body("/viewed")).isEqualTo("{'name':'**********'}");
    }

    @Test
    void eachItemOfAFluxIsShaped() throws Exception {
        assertThat(body("/flux", "Accept", "application/json")).isEqualTo("[" + SHAPED + "," + SHAPED + "]");
        assertThat(body("/flux", "Accept", "application/x-ndjson")).isEqualTo(SHAPED + "\n" + SHAPED + "\n");
        assertThat(body("/flux?fields=id", "Accept", "text/event-stream"))
                .isEqualToIgnoringWhitespace("data:{'id':7} data:{'id':7}");
    }

    @Test
    void errorBodiesHaveTheServersRulesAlone() throws Exception {
        assertThat(get("/conflict?fields=id").body().replace('"', '\'')).isEqualTo(SHAPED);
        assertThat(get("/thrown?fields=id").body().replace('"', '\''))
                .contains("'detail':'taken'", "'user':{'card':'**********'}");
    }

    @Test
    void aHiddenFieldIsRefusedLikeOneThatDoesNotExist() throws Exception {
        HttpResponse<String> refused = get("/order?fields=user.password");
        assertThat(refused.statusCode()).isEqualTo(400);
        assertThat(refused.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(refused.body().replace("password", "xxxxxxxx"))
                .isEqualTo(get("/order?fields=user.xxxxxxxx").body());
        assertThat(get("/order?exclude=nope").headers().firstValue("Pare-Unmatched"))
                .hasValue("nope");
    }

    @Test
    void aFailedWriteIsNeverAWholeResponse() throws Exception {
        HttpResponse<String> early = get("/faulty?after=1");
        assertThat(early.statusCode()).isEqualTo(500);
        assertThat(early.body()).doesNotContain("Ann");
    }
}
