package dev.pare.internal.model;

import dev.pare.internal.shape.Property;
import dev.pare.internal.shape.State;

/** A place in the documents of some type: the type that is declared there, and the state that the rules are in. */
public record Place(TypeModel type, State state) {

    /**
     * A member of an object.
     *
     * @param property its names as they are in that object, with the prefixes of any unwrapping
     */
    public record Child(Property property, Place place, boolean objectId) {}

    /** What is written here; a masked value is a string, whatever its type. */
    public TypeModel.Kind kind() {
        return state.masker() != null ? TypeModel.Kind.SCALAR : type.kind();
    }
}
