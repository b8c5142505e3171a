package dev.curvet.benchmarks.bench.sif;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The indicator cards, each with its spellings. */
enum Section {
    NAME("NAME"),
    /** The groups within the data part, and after it the start of the group functions. */
    GROUPS("GROUPS", "ROWS", "CONSTRAINTS"),
    VARIABLES("VARIABLES", "COLUMNS"),
    CONSTANTS("CONSTANTS", "RHS"),
    RANGES("RANGES"),
    BOUNDS("BOUNDS"),
    START_POINT("START POINT"),
    QUADRATIC("QUADRATIC", "HESSIAN", "QUADS", "QUADOBJ", "QSECTION", "QMATRIX"),
    ELEMENT_TYPE("ELEMENT TYPE"),
    ELEMENT_USES("ELEMENT USES"),
    GROUP_TYPE("GROUP TYPE"),
    GROUP_USES("GROUP USES"),
    OBJECT_BOUND("OBJECT BOUND"),
    ELEMENTS("ELEMENTS"),
    TEMPORARIES("TEMPORARIES"),
    GLOBALS("GLOBALS"),
    INDIVIDUALS("INDIVIDUALS"),
    FREE_FORMAT("FREE FORMAT"),
    FIXED_FORMAT("FIXED FORMAT"),
    ENDATA("ENDATA");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> keywords;

    Section(String... keywords) {
        this.keywords = List.of(keywords);
    }

    /** Returns the section whose keyword starts the text, if any. */
    static @Nullable Section announcedBy(String text) {
        for (Section section : values()) {
            for (String keyword : section.keywords) {
                if (text.startsWith(keyword)) {
                    return section;
                }
            }
        }
        return null;
    }

    boolean belongsToFunctionPart() {
        return this == TEMPORARIES || this == GLOBALS || this == INDIVIDUALS;
    }

    String keyword() {
        return keywords.get(0);
    }
}
