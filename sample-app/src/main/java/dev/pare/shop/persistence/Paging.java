package dev.pare.shop.persistence;

import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/**
 * The parameters {@code page} and {@code size}. A plain {@code Pageable} would also take {@code ?sort=password}, and the
 * order of the rows would give away what no field does.
 */
public record Paging(@Nullable Integer page, @Nullable Integer size) {

    private static final int MAXIMUM_PAGE = 100_000;
    private static final int MAXIMUM_SIZE = 100;

    public Pageable byId() {
        return PageRequest.of(within(page, 0, 0, MAXIMUM_PAGE), within(size, 20, 1, MAXIMUM_SIZE), Sort.by("id"));
    }

    private static int within(@Nullable Integer given, int usual, int least, int most) {
        return given == null ? usual : Math.max(least, Math.min(given, most));
    }
}
