package shop.coroutines;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shop.OverHttp;

/** A controller written in Kotlin, with data classes and suspending handlers. */
class KotlinTest extends OverHttp {

    private static final String SHAPED = "{'name':'Ann','card':'**********','address':{'city':'Leeds'}}";

    @ParameterizedTest
    @ValueSource(strings = {"/kotlin/plain", "/kotlin/suspending", "/kotlin/entity"})
    void aDataClassIsShapedAndTheClientIsCheckedAgainstIt(String path) throws Exception {
        assertThat(body(path)).isEqualTo(SHAPED);
        assertThat(body(path + "?fields=address")).isEqualTo("{'address':{'city':'Leeds'}}");
        assertThat(get(path + "?fields=nmae").body()).contains("'name'");
        assertThat(get(path + "?fields=pin").statusCode()).isEqualTo(400);
    }

    @Test
    void eachItemOfAFlowIsShaped() throws Exception {
        assertThat(body("/kotlin/flow", "Accept", "application/json")).isEqualTo("[" + SHAPED + "]");
        assertThat(body("/kotlin/flow", "Accept", "application/x-ndjson")).isEqualTo(SHAPED + "\n");
        assertThat(get("/kotlin/flow?fields=nmae").statusCode()).isEqualTo(400);
    }
}
