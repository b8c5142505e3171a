package dev.curvet.optimizer.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({
        "5.00041, 0.0342, 5.000",
        "0.0342, 0.0342, 0.034",
        "1.23456, 0.0996, 1.23",
        "-212.683, 6.947, -212.7",
        "18795.8, 3300, 18800",
        "0.049, 36, 0.049",
        "1e-17, 0.02, 0.000",
        "0, 1e-9, 0",
        "4.48124e-6, 2.1e-8, 4.481e-6",
        "6.02214e23, 1.2e21, 6.022e23",
        "1700000000.12345, 0.0021, 1700000000.1234",
        "0.30000000000000004, 1e-30, 0.300000000000000",
        "2.5, 0, 2.5",
        "2.5, NaN, 2.5",
        "-Infinity, 1, -infinity"
    })
    void aNumberEndsAtItsErrorsSecondDigit(double number, double error, String text) {
        assertThat(Digits.of(number, error)).isEqualTo(text);
    }
}
