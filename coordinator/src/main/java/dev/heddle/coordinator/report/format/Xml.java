package dev.heddle.coordinator.report.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Streams XML, SVG or HTML, one element a line. Attributes are given as names and values in turn, and one without a value
 * is left out. Any text is safe here.
 */
final class Xml {
    private interface Step {
        void write() throws XMLStreamException;
    }

    private final XMLStreamWriter out;

    Xml(Writer writer) {
        try {
            out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(writer);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    Xml declaration() {
        return line(() -> out.writeStartDocument("UTF-8", "1.0"));
    }

    Xml open(String name, @Nullable String... attributes) {
        return line(() -> {
            out.writeStartElement(name);
            attributes(attributes);
        });
    }

    Xml close() {
        return line(out::writeEndElement);
    }

    Xml empty(String name, @Nullable String... attributes) {
        return line(() -> {
            out.writeEmptyElement(name);
            attributes(attributes);
        });
    }

    Xml leaf(String name, String text, @Nullable String... attributes) {
        return line(() -> {
            out.writeStartElement(name);
            attributes(attributes);
            out.writeCharacters(Printable.lines(text));
            out.writeEndElement();
        });
    }

    /** Closes all that is open. */
    void finish() {
        line(out::writeEndDocument);
    }

    private void attributes(@Nullable String[] attributes) throws XMLStreamException {
        for (int index = 0; index < attributes.length; index += 2) {
            String value = attributes[index + 1];
            if (value != null) {
                out.writeAttribute(attributes[index], Printable.line(value));
            }
        }
    }

    private Xml line(Step step) {
        try {
            step.write();
            out.writeCharacters("\n");
            return this;
        } catch (XMLStreamException unwritable) {
            throw new UncheckedIOException(new IOException(unwritable));
        }
    }
}
