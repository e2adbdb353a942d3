package org.ausheight.survey.collocation;

/**
 * A mark that the others contradict.
 *
 * @param error its value less its prediction from the others, worse suspects left out, in metres
 * @param ratio that error in standard deviations, estimated without the mark
 */
record Suspect(Mark mark, double error, double ratio) {}
