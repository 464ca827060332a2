package workloads.xml;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.kxml2.io.KXmlParser;
import org.kxml2.io.KXmlSerializer;
import org.kxml2.kdom.Document;
import org.kxml2.kdom.Element;
import org.kxml2.kdom.Node;
import org.xmlpull.v1.XmlPullParserException;
import workloads.common.Arguments;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/**
 * Keeps a catalogue as a kXML document tree. Each round edits one section, writes it out, parses it
 * again and puts the parsed tree in its place.
 */
public final class Kxml {
    private static final int BOOKS_PER_SECTION = 8;
    private static final int ROUNDS_PER_SECTION = 8;
    private static final String ENCODING = "UTF-8";

    private final Rng rng = new Rng(6);
    private final Checksum written = new Checksum();
    private final Element catalogue = append(new Document(), "catalogue");
    private final int[] fingerprints;
    private int books;

    private Kxml(int sections) {
        fingerprints = new int[sections];
        for (int i = 0; i < sections; i++) {
            Element section = append(catalogue, "section");
            section.setAttribute("", "name", rng.word());
            for (int book = 0; book < BOOKS_PER_SECTION; book++) {
                appendBook(section);
            }
            fingerprints[i] = fingerprint(section);
        }
    }

    private static Element append(Node parent, String name) {
        Element child = parent.createElement("", name);
        parent.addChild(Node.ELEMENT, child);
        return child;
    }

    private void appendBook(Element section) {
        Element book = append(section, "book");
        book.setAttribute("", "id", "b" + books++);
        append(book, "title").addChild(Node.TEXT, rng.word() + " & " + rng.word());
        append(book, "author").addChild(Node.TEXT, rng.word() + "\u00f8");
        append(book, "price").addChild(Node.TEXT, Integer.toString(rng.below(500)));
    }

    private void edit(Element section) {
        section.removeChild(rng.below(BOOKS_PER_SECTION));
        appendBook(section);
        Element price = section.getElement(rng.below(BOOKS_PER_SECTION)).getElement("", "price");
        int raised = Integer.parseInt(price.getText(0)) + 1 + rng.below(20);
        price.removeChild(0);
        price.addChild(Node.TEXT, Integer.toString(raised));
    }

    private static int fingerprint(Element element) {
        Checksum sum = new Checksum();
        sum.add(element.getName());
        for (int i = 0; i < element.getAttributeCount(); i++) {
            sum.add(element.getAttributeName(i));
            sum.add(element.getAttributeValue(i));
        }
        for (int i = 0; i < element.getChildCount(); i++) {
            if (element.isText(i)) {
                sum.add(element.getText(i));
            } else {
                sum.add(fingerprint(element.getElement(i)));
            }
        }
        return sum.value();
    }

    private static byte[] serialize(Element element) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        KXmlSerializer serializer = new KXmlSerializer();
        serializer.setOutput(out, ENCODING);
        element.write(serializer);
        serializer.flush();
        return out.toByteArray();
    }

    private static Element parse(byte[] xml) throws IOException, XmlPullParserException {
        KXmlParser parser = new KXmlParser();
        parser.setInput(new ByteArrayInputStream(xml), ENCODING);
        Document document = new Document();
        document.parse(parser);
        return document.getRootElement();
    }

    private void revise(int index) throws IOException, XmlPullParserException {
        verify(index);
        edit(catalogue.getElement(index));
        fingerprints[index] = fingerprint(catalogue.getElement(index));
        byte[] xml = serialize(catalogue.getElement(index));
        written.add(xml);
        catalogue.removeChild(index);
        catalogue.addChild(index, Node.ELEMENT, parse(xml));
    }

    private void verify(int index) {
        Check.equal(fingerprints[index], fingerprint(catalogue.getElement(index)),
                "the fingerprint of a section");
    }

    public static void main(String[] args) throws IOException, XmlPullParserException {
        int sections = Arguments.size(args);
        Kxml editor = new Kxml(sections);
        for (int round = 0; round < sections * ROUNDS_PER_SECTION; round++) {
            editor.revise(editor.rng.below(sections));
        }
        for (int i = 0; i < sections; i++) {
            editor.verify(i);
        }
        System.out.println(editor.books + " books in " + sections + " sections");
        System.out.println("written XML " + editor.written);
        System.out.println("final tree " + Integer.toHexString(fingerprint(editor.catalogue)));
    }
}
