/* The C side of the comparison: peers JOB FILE SECONDS, or peers version
 *
 * Reads FILE again and again for about SECONDS, and prints the same line as the Rust side:
 * the best time in milliseconds, the peak memory in KiB, and three counts. For a DTD those are of
 * element declarations, attribute definitions and comments; for a document, of elements, bytes of
 * text and comments.
 */
#define XML_DTD
#define XML_GE 1
#include <expat.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/valid.h>
#include <libxml/xmlreader.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { BLOCK = 1 << 16, LONGEST_PATH = 4096, PATIENCE_SECONDS = 10, GAVE_UP = 3 };

static struct { long elements, attributes, text, comments; } seen;

static void require(int ok, const char *what) {
    if (ok) return;
    fprintf(stderr, "peers: cannot read %s\n", what);
    exit(1);
}

static void on_element(void *parser, const XML_Char *name, XML_Content *content) {
    XML_FreeContentModel(parser, content);
    seen.elements += 1;
}
static void on_attribute(void *parser, const XML_Char *element, const XML_Char *name,
                         const XML_Char *type, const XML_Char *value, int required) {
    seen.attributes += 1;
}
static void on_expat_comment(void *parser, const XML_Char *text) { seen.comments += 1; }

static void feed_expat(XML_Parser parser, const char *path) {
    FILE *file = fopen(path, "rb");
    require(file != NULL, path);
    setvbuf(file, NULL, _IONBF, 0);
    do {
        size_t length = fread(XML_GetBuffer(parser, BLOCK), 1, BLOCK, file);
        require(!ferror(file) && XML_ParseBuffer(parser, (int)length, feof(file)), path);
    } while (!feof(file));
    fclose(file);
}

static int on_external(XML_Parser outer, const XML_Char *context, const XML_Char *base,
                       const XML_Char *system_id, const XML_Char *public_id) {
    char path[LONGEST_PATH] = "";
    if (base && *system_id != '/') {
        strncat(path, base, sizeof path - 1);
        char *last = strrchr(path, '/');
        *(last ? last + 1 : path) = '\0';
    }
    strncat(path, system_id, sizeof path - 1 - strlen(path));
    XML_Parser inner = XML_ExternalEntityParserCreate(outer, context, NULL);
    XML_SetBase(inner, path);
    feed_expat(inner, path);
    XML_ParserFree(inner);
    return XML_STATUS_OK;
}

/* Newer releases have this second guard. */
XML_Bool XML_SetAllocTrackerActivationThreshold(XML_Parser, unsigned long long) __attribute__((weak));

static void read_with_expat(const char *document) {
    XML_Parser parser = XML_ParserCreate(NULL);
    /* At their defaults, its guards refuse a large DTD. */
    XML_SetBillionLaughsAttackProtectionActivationThreshold(parser, ~0ULL);
    if (XML_SetAllocTrackerActivationThreshold) XML_SetAllocTrackerActivationThreshold(parser, ~0ULL);
    XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    XML_UseParserAsHandlerArg(parser);
    XML_SetExternalEntityRefHandler(parser, on_external);
    XML_SetElementDeclHandler(parser, on_element);
    XML_SetAttlistDeclHandler(parser, on_attribute);
    XML_SetCommentHandler(parser, on_expat_comment);
    require(XML_Parse(parser, document, (int)strlen(document), XML_TRUE), document);
    XML_ParserFree(parser);
}

/* Whether libxml2 also builds its tree, as our `Document` does. */
static int builds_tree;

static void on_xml_element(void *parser, const xmlChar *name, int type, xmlElementContent *content) {
    if (builds_tree) xmlSAX2ElementDecl(parser, name, type, content);
    seen.elements += 1;
}
static void on_xml_attribute(void *parser, const xmlChar *element, const xmlChar *name, int type,
                             int fallback, const xmlChar *value, xmlEnumeration *choices) {
    if (builds_tree) xmlSAX2AttributeDecl(parser, element, name, type, fallback, value, choices);
    else xmlFreeEnumeration(choices);
    seen.attributes += 1;
}
static void on_xml_comment(void *parser, const xmlChar *text) {
    if (builds_tree) xmlSAX2Comment(parser, text);
    seen.comments += 1;
}

static void read_with_libxml2(const char *document) {
    xmlParserCtxt *parser = xmlNewParserCtxt();
    parser->sax->elementDecl = on_xml_element;
    parser->sax->attributeDecl = on_xml_attribute;
    parser->sax->comment = on_xml_comment;
#if LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(parser, 10000);
#endif
    int flags = XML_PARSE_DTDLOAD | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOWARNING | XML_PARSE_NOERROR;
    xmlDoc *tree = xmlCtxtReadMemory(parser, document, (int)strlen(document), NULL, NULL, flags);
    /* Release 2.9 refuses some well-formed DTDs, by where its buffer happens to end. */
    if (!tree) exit(GAVE_UP);
    xmlFreeDoc(tree);
    xmlFreeParserCtxt(parser);
}

static void on_start(void *data, const XML_Char *name, const XML_Char **attributes) { seen.elements += 1; }
static void on_text(void *data, const XML_Char *text, int length) { seen.text += length; }

static void read_document_with_expat(const char *path) {
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetStartElementHandler(parser, on_start);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetCommentHandler(parser, on_expat_comment);
    feed_expat(parser, path);
    XML_ParserFree(parser);
}

/* As `xmllint --stream --valid --noent` does. */
static void validate_with_libxml2(const char *path) {
    int flags = XML_PARSE_DTDVALID | XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE, status;
    xmlTextReader *reader = xmlReaderForFile(path, NULL, flags);
    require(reader != NULL, path);
    while ((status = xmlTextReaderRead(reader)) == 1) {
        xmlNode *node = xmlTextReaderCurrentNode(reader);
        if (node->type == XML_TEXT_NODE) seen.text += (long)strlen((const char *)node->content);
        else if (node->type == XML_COMMENT_NODE) seen.comments += 1;
        else seen.elements += xmlTextReaderNodeType(reader) == XML_READER_TYPE_ELEMENT;
    }
    require(status == 0 && xmlTextReaderIsValid(reader) == 1, path);
    xmlFreeTextReader(reader);
}

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* 0 where the system does not tell. */
static long peak_kib(void) {
    long peak = 0;
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %ld", &peak);
    return peak;
}

int main(int count, char **arguments) {
    if (count == 2 && strcmp(arguments[1], "version") == 0)
        return printf("%s, libxml2 %s\n", XML_ExpatVersion(), LIBXML_DOTTED_VERSION) < 0;
    require(count == 4, "the arguments");
    void (*read_with)(const char *) = read_with_libxml2;
    if (strcmp(arguments[1], "expat") == 0) read_with = read_with_expat;
    if (strcmp(arguments[1], "expat-read") == 0) read_with = read_document_with_expat;
    if (strcmp(arguments[1], "libxml2-validate") == 0) read_with = validate_with_libxml2;
    int is_dtd = read_with == read_with_libxml2 || read_with == read_with_expat;
    builds_tree = strcmp(arguments[1], "libxml2-tree") == 0;
    char document[LONGEST_PATH + 64];
    snprintf(document, sizeof document, "<!DOCTYPE d SYSTEM \"%s\"><d/>", arguments[2]);

    double best = 1e18, deadline = milliseconds() + 1e3 * atof(arguments[3]);
    do {
        /* libxml2 2.9 is quadratic on large DTDs. */
        alarm(PATIENCE_SECONDS);
        memset(&seen, 0, sizeof seen);
        double start = milliseconds();
        read_with(is_dtd ? document : arguments[2]);
        double taken = milliseconds() - start;
        if (taken < best) best = taken;
    } while (milliseconds() < deadline);
    printf("%f %ld %ld %ld %ld\n", best, peak_kib(), seen.elements,
           is_dtd ? seen.attributes : seen.text, seen.comments);
    return 0;
}
