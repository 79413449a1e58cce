package dev.pare.benchmarks;

import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.SerializedString;
import tools.jackson.databind.json.JsonMapper;

/** Direct calls of the generator, with names encoded once: the least that any way through Jackson can cost. */
final class Floor {
    private static final SerializedString ID = new SerializedString("id");
    private static final SerializedString STATUS = new SerializedString("status");
    private static final SerializedString PLACED = new SerializedString("placed");
    private static final SerializedString USER = new SerializedString("user");
    private static final SerializedString NAME = new SerializedString("name");
    private static final SerializedString EMAIL = new SerializedString("email");
    private static final SerializedString ADDRESS = new SerializedString("address");
    private static final SerializedString STREET = new SerializedString("street");
    private static final SerializedString CITY = new SerializedString("city");
    private static final SerializedString ZIP = new SerializedString("zip");
    private static final SerializedString ITEMS = new SerializedString("items");
    private static final SerializedString SKU = new SerializedString("sku");
    private static final SerializedString TITLE = new SerializedString("title");
    private static final SerializedString QUANTITY = new SerializedString("quantity");
    private static final SerializedString PRICE = new SerializedString("price");

    private Floor() {}

    static Contender of(Job job, List<Beans.Order> orders) {
        JsonMapper mapper = new JsonMapper();
        return out -> {
            try (JsonGenerator json = mapper.createGenerator(out)) {
                json.writeStartArray();
                for (Beans.Order order : orders) {
                    json.writeStartObject();
                    json.writeName(ID).writeNumber(order.getId());
                    json.writeName(STATUS).writeString(order.getStatus());
                    if (job == Job.REDACT) {
                        json.writeName(PLACED).writeString(order.getPlaced());
                        writeUser(order.getUser(), json);
                        writeItems(order.getItems(), json);
                    } else {
                        json.writeName(USER).writeStartObject();
                        json.writeName(NAME).writeString(order.getUser().getName());
                        json.writeEndObject();
                    }
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
        };
    }

    private static void writeUser(Beans.User user, JsonGenerator json) {
        json.writeName(USER).writeStartObject();
        json.writeName(ID).writeNumber(user.getId());
        json.writeName(NAME).writeString(user.getName());
        json.writeName(EMAIL).writeString(user.getEmail());
        json.writeName(ADDRESS).writeStartObject();
        json.writeName(STREET).writeString(user.getAddress().getStreet());
        json.writeName(CITY).writeString(user.getAddress().getCity());
        json.writeName(ZIP).writeString(user.getAddress().getZip());
        json.writeEndObject().writeEndObject();
    }

    private static void writeItems(List<Beans.Item> items, JsonGenerator json) {
        json.writeName(ITEMS).writeStartArray();
        for (Beans.Item item : items) {
            json.writeStartObject();
            json.writeName(SKU).writeString(item.getSku());
            json.writeName(TITLE).writeString(item.getTitle());
            json.writeName(QUANTITY).writeNumber(item.getQuantity());
            json.writeName(PRICE).writeNumber(item.getPrice());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
