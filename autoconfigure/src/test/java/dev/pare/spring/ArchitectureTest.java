package dev.pare.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

class ArchitectureTest {

    private static final JavaClasses SPRING = new ClassFileImporter()
            .importUrl(
                    CallerResolver.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void internalPackagesHaveNoCycles() {
        slices().matching("dev.pare.spring.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(SPRING);
    }

    @Test
    void nothingDependsOnTheAutoConfigurations() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..autoconfigure")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.pare.spring.autoconfigure")
                .check(SPRING);
    }

    @Test
    void rulesKnowNeitherAWebStackNorAJacksonVersion() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.config", "..internal.layers", "..internal.report")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.servlet..",
                        "org.springframework.web.servlet..",
                        "org.springframework.web.reactive..",
                        "org.springframework.security..",
                        "tools.jackson..",
                        "com.fasterxml.jackson..")
                .check(SPRING);
    }

    @Test
    void autoConfigurationsAreFinalAndOfferNothing() {
        classes()
                .that()
                .areAnnotatedWith(AutoConfiguration.class)
                .should()
                .haveModifier(JavaModifier.FINAL)
                .check(SPRING);
        noMethods().that().areAnnotatedWith(Bean.class).should().bePublic().check(SPRING);
    }
}
