package shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application of every consumer project. Each compiles this package, and those below it that suit its stack. */
@SpringBootApplication
public class Shop {}
