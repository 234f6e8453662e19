package dev.neo4jsip.formats.text;

import dev.neo4jsip.formats.FormatException;
import java.io.Reader;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** An XML file as a walk over its elements. It loads no DTD and no entity, and ignores the case of names. */
public final class Xml {
    private static final int DEEPEST = 200;

    private final Lines lines;
    private final XMLStreamReader reader;
    private int linesBeforeProlog;
    private int depth;

    /** A declared attribute of vertices or edges. */
    public record Attribute(String name, String type) {}

    /** Moves into the root element, which must have the name. */
    public Xml(Lines lines, String root) {
        this.lines = lines;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            reader = factory.createXMLStreamReader(new Text());
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
        if (!nextChild() || !name().equals(root)) {
            throw error("expected the element <" + root + ">");
        }
    }

    /** Moves into the next child of the current element, or else out of that element. */
    public boolean nextChild() {
        int event = next();
        while (event != XMLStreamConstants.START_ELEMENT
                && event != XMLStreamConstants.END_ELEMENT
                && event != XMLStreamConstants.END_DOCUMENT) {
            event = next();
        }
        return event == XMLStreamConstants.START_ELEMENT;
    }

    /** Moves out of the current element, and gives its text. That is empty if it has children. */
    public String leave() {
        StringBuilder text = new StringBuilder();
        boolean hasChildren = false;
        for (int level = depth; depth >= level; ) {
            int event = next();
            hasChildren |= depth > level;
            if (!hasChildren && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                text.append(reader.getText());
            }
        }
        return hasChildren ? "" : text.toString();
    }

    /** Fails if more than comments follows the root element. */
    public void finish() {
        nextChild();
    }

    public String name() {
        String name = reader.getLocalName();
        return Literals.lower(name.substring(name.indexOf(':') + 1));
    }

    @Nullable
    public String optional(String attribute) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equalsIgnoreCase(attribute)) {
                return reader.getAttributeValue(i);
            }
        }
        return null;
    }

    public String get(String attribute, String otherwise) {
        String value = optional(attribute);
        return value == null ? otherwise : value;
    }

    public String get(String attribute) {
        String value = optional(attribute);
        if (value == null) {
            throw error("<" + name() + "> lacks the attribute '" + attribute + "'");
        }
        return value;
    }

    /** What an attribute says about direction, if it is there. */
    public boolean isDirected(String attribute, boolean otherwise) {
        String value = get(attribute, Boolean.toString(otherwise));
        return switch (Literals.lower(value.strip())) {
            case "directed", "true", "1" -> true;
            case "undirected", "mutual", "false", "0" -> false;
            default -> throw error(Lines.quote(value) + " is not a direction");
        };
    }

    /** Stores the text as a value of the attribute's type, unless it is blank. */
    public void put(Map<String, Object> properties, Attribute attribute, String text) {
        if (!text.isBlank()) {
            Object value = Literals.typed(attribute.type(), text);
            if (value == null) {
                throw error(Lines.quote(attribute.name()) + " is declared as " + attribute.type() + ", but is "
                        + Lines.quote(text));
            }
            properties.put(attribute.name(), value);
        }
    }

    public int line() {
        return linesBeforeProlog + Math.max(1, reader.getLocation().getLineNumber());
    }

    public FormatException error(String problem) {
        return new FormatException(lines.file().toString(), line(), problem);
    }

    private int next() {
        int event;
        try {
            event = reader.next();
        } catch (FormatException e) {
            throw e;
        } catch (XMLStreamException | RuntimeException e) {
            // The JDK's parser throws unchecked exceptions on some damaged DTDs.
            throw malformed(e);
        }
        if (event == XMLStreamConstants.ENTITY_REFERENCE
                || (event == XMLStreamConstants.DTD && reader.getText().contains("<!ENTITY"))) {
            throw error("XML entities are not loaded; write their text in their place");
        }
        if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
            throw error("elements are nested more than " + DEEPEST + " deep");
        }
        return event;
    }

    private FormatException malformed(Exception cause) {
        String problem = "this is not well-formed XML: "
                + String.valueOf(cause.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
        return cause instanceof XMLStreamException e
                        && e.getLocation() != null
                        && e.getLocation().getLineNumber() > 0
                ? new FormatException(
                        lines.file().toString(),
                        linesBeforeProlog + e.getLocation().getLineNumber(),
                        problem)
                : lines.error(problem);
    }

    /** The decoded text, without the blank lines that XML forbids before its declaration. */
    private final class Text extends Reader {
        private String line = "";
        private int at;

        @Override
        public int read(char[] buffer, int offset, int length) {
            while (at == line.length()) {
                String next = lines.nextVerbatim();
                if (next == null) {
                    return -1;
                } else if (line.isEmpty() && next.isBlank()) {
                    linesBeforeProlog++;
                } else {
                    line = (line.isEmpty() ? next.stripLeading() : next) + "\n";
                    at = 0;
                }
            }
            int count = Math.min(length, line.length() - at);
            line.getChars(at, at + count, buffer, offset);
            at += count;
            return count;
        }

        @Override
        public void close() {
            // The file belongs to the caller.
        }
    }
}
