package dev.pare;

/**
 * What a successful response to this request can contain after all layers. Declare it as an argument of a handler, to
 * skip the work for what will not be sent. Thread-safe.
 *
 * <pre>{@code
 * Report report(Selection selection) {
 *     return new Report(totals(), selection.includes("forecast") ? forecast() : null);
 * }
 * }</pre>
 *
 * <p>Where the returned object decides, the answer is that for the rule which sends more. So it saves work and is no
 * check of access: the rules are applied as the response is written, whatever the handler does.
 */
@FunctionalInterface
public interface Selection {

    /**
     * Whether anything at or below a path can be sent, masked or not.
     *
     * @param path a path from the resource in the mapper's names, such as {@code items.product}; given several, as in
     *     {@code user(name,email)}, any one is enough
     * @throws PareException if it has bad syntax or a wildcard, or the handler's declared type does not have it
     */
    boolean includes(String path);
}
