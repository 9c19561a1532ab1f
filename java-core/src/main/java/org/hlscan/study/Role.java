package org.hlscan.study;

/** What a column of the data is taken for. */
public enum Role {
  NAMES("the rows' names", "choose another with `id`"),
  LABELS("labels", "named by an option"),
  MEASURED("measurements", "leave one out with `exclude`"),
  EXCLUDED("left out", "listed in `exclude`"),
  DESCRIPTION("about the features", "carry one into the result with `annotations`"),
  TEXT("without numbers", "use one with `id`, `group` or `annotations`"),
  YES_OR_NO(
      "of yes or no, which can be tested if written as 1 and 0",
      "list one in `exclude` if it is no outcome"),
  NUMBERS_IN_TEXT(
      "of text, although some of it looks like numbers", "list its words in `missing` to test one"),
  IN_SHEET("that the sample sheet has too", "rename one in the sheet to test it");

  private final String description;
  private final String override;

  Role(String description, String override) {
    this.description = description;
    this.override = override;
  }

  /** Returns what such columns are, in a few words. */
  public String description() {
    return description;
  }

  /** Returns how the user sets or changes this role. */
  public String override() {
    return override;
  }

  /** Tells whether such a column is left out although the user did not ask for that. */
  public boolean isDropped() {
    return compareTo(EXCLUDED) > 0;
  }

  /** Tells whether such a column may well have been meant as a measurement. */
  boolean isDoubtful() {
    return compareTo(TEXT) > 0;
  }
}
