package dev.pare.test;

import static dev.pare.test.PareAssertions.assertThatProfile;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.pare.ExportHidden;
import dev.pare.ExportMasked;
import dev.pare.Exporter;
import dev.pare.Profile;
import dev.pare.jackson3.JacksonExporter;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class ProfileAssertTest {

    record Address(String city, String zip) {}

    record User(int id, @ExportMasked String phone, String password, Address address, Address billing) {}

    private final ProfileAssert user = assertThatProfile(
            JacksonExporter.builder(new JsonMapper())
                    .profile(Profile.named("public")
                            .include("id,phone,address.city")
                            .build())
                    .build(),
            User.class,
            "public");

    @Test
    void whatIsTruePasses() {
        user.hides("password", "address.zip", "billing")
                .masks("phone")
                .exposes("id", "address")
                .exposesOnly("id", "phone", "address.city");
    }

    @Test
    void aFailureSaysWhatBecomesOfEachPath() {
        assertThatThrownBy(() -> user.hides("id", "phone", "password"))
                .hasMessage("Expected [id, phone, password] of User under [public] to be hidden,"
                        + " but id is exposed and phone is masked.");
        assertThatThrownBy(() -> user.masks("id")).hasMessageEndingWith("to be masked, but id is exposed.");
        assertThatThrownBy(() -> user.exposes("billing")).hasMessageEndingWith("to be exposed, but billing is hidden.");
    }

    @Test
    void namingAnObjectDoesNotCoverWhatIsInIt() {
        assertThatThrownBy(() -> user.exposesOnly("id", "address", "password"))
                .hasMessage("Expected User under [public] to expose only [id, address, password],"
                        + " but it also exposes [address.city, phone] and hides [password].");
    }

    interface Named {
        String getName();
    }

    sealed interface Titled {
        String getName();
    }

    static final class Book implements Titled {
        @Override
        public String getName() {
            return "";
        }
    }

    record Badge(@JsonUnwrapped Named holder) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "tier")
    record Customer(@ExportHidden String tier) {}

    private final Exporter exporter = JacksonExporter.builder(new JsonMapper())
            .profile(Profile.named("name").include("name").build())
            .build();

    @Test
    void anInterfaceIsOpenUnlessItsSubtypesAreKnownOrAnIncludeClosesIt() {
        assertThatThrownBy(() -> assertThatProfile(exporter, Named.class).exposesOnly("name"))
                .hasMessageContaining("also exposes [*]. A * stands for names that the type does not tell");
        assertThatThrownBy(() -> assertThatProfile(exporter, Badge.class).exposesOnly("name"))
                .hasMessageContaining("also exposes [*]");
        assertThatProfile(exporter, Named.class).exposesOnly("name", "*");
        assertThatProfile(exporter, Named.class, "name").exposesOnly("name");
        assertThatProfile(exporter, Titled.class).exposesOnly("name");
    }

    @Test
    void aNameThatIsWrittenAsATypeIdIsNotHidden() {
        assertThatThrownBy(() -> assertThatProfile(exporter, Customer.class).hides("tier"))
                .hasMessageEndingWith("but tier is exposed.");
    }

    @Test
    void aTypoDoesNotPassForAHiddenField() {
        assertThatThrownBy(() -> user.hides("pasword")).hasMessageContaining("Write 'password' if");
        assertThatThrownBy(() -> user.hides("billing.zpi")).hasMessageContaining("Name 'billing', which is hidden");
    }
}
