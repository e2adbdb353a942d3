package org.ausheight.survey;

import org.ausheight.io.Internal;

/** The observations cannot be fitted or adjusted as they are. The message gives the cause and the remedy. */
@Internal
public class SurveyException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public SurveyException(String message) {
        super(message);
    }
}
