package dev.curvet.benchmarks.bench.sif;

import static dev.curvet.benchmarks.bench.sif.SifFiles.element;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.hessian.Objective;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow the Fortran 77 standard. X is 2 throughout. */
class SifExpressionTest {
    private final SifFiles files;

    SifExpressionTest(@TempDir Path folder) {
        files = new SifFiles(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-X**2 | -4",
                "X**3**2 | 512",
                "X**-1*4 | 2",
                "(-X)**3 | -8",
                "12/X/3-1-1 | 0",
                "7/2*X | 6",
                "X*7/2 | 7",
                "-7/2 | -3",
                "X**(1/2) | 1",
                "2**(-1)+(-1)**(-3) | -1",
                "1.D1+.5e1+2E0+1 0 | 27",
                "MOD(-7,4)/2+DMOD(7.5D0,X) | 0.5",
                "INT(-2.7)+NINT(-2.5)+NINT(0.49999999999999994D0) | -5",
                "AINT(3.7)/2+ANINT(2.5)/2 | 3",
                "ABS(-3)/2+ABS(-3.)/2+DBLE(1)/2 | 3",
                "MAX(1,5,3)/2+DMIN1(X,7.,-1.) | 1",
                "SIGN(X,-1.)+SIGN(-3.,0.)+DIM(5.,X)+DIM(X,5.) | 4",
                "AMAX0(1,3)/2+MIN1(3.9,5.)/2 | 2.5",
                "log(exp(x))+ALOG10(1D2)+DSQRT(9D0) | 7",
                "ASIN(SIN(.5))+ACOS(COS(.25))+ATAN(TAN(1.)) | 1.75",
                "ATAN2(0.,-X) | 3.141592653589793",
                "COSH(X)**2-SINH(X)**2+TANH(X)*COSH(X)/SINH(X) | 2",
            })
    void arithmetic(String expression, double expected) throws Exception {
        assertThat(files.value(element("", "F " + expression), 2)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({
        "2.EQ.X, 1",
        "2..NE.X, 0",
        "X.LT.2 .OR. X.GT.2, 0",
        "X.LE.2 .AND. X.GE.2, 1",
        "X<3 .AND. X<=2 .AND. X>1 .AND. X>=2 .AND. X==2 .AND. X/=3, 1",
        ".TRUE. .OR. .TRUE. .AND. .FALSE., 1",
        ".NOT. X.GT.1 .AND. .FALSE., 0",
        ".FALSE. .EQV. .FALSE. .OR. .TRUE., 0",
        ".TRUE. .NEQV. X+1.GT.4, 1",
    })
    void logic(String condition, double expected) throws Exception {
        String file = element("L C; R V", "A C " + condition + "; I C V 1; E C V 0; F V");
        assertThat(files.value(file, 2)).isEqualTo(expected);
    }

    @Test
    void anIntegerTemporaryTruncates() throws Exception {
        assertThat(files.value(element("I K", "A K -X*1.9; F K/2"), 2)).isEqualTo(-1);
    }

    @Test
    void noCallSeesWhatAnotherAssigned() throws Exception {
        String file = element("R G; R V; L C; GLOBALS; A G 10", "A G G+X; A C X.GT.0; I C V G; F V");
        Objective objective = files.read(file).objective();
        assertThat(objective.value(new double[] {2})).isEqualTo(12);
        assertThat(objective.value(new double[] {2})).isEqualTo(12);
        assertThat(objective.value(new double[] {-2})).isNaN();
    }

    @Test
    void assignmentsThatOnlyDerivativesUseAreDropped() throws Exception {
        String file = element("R A; R B; R UNSET", "A A X; A B A*UNSET; A A A+1; F A; A A 0; G X B");
        assertThat(files.value(file, 2)).isEqualTo(3);
    }

    @Test
    void undefinedArithmeticIsAFailedEvaluation() throws Exception {
        assertThat(files.value(element("", "F SQRT(-X)"), 2)).isNaN();
        assertThat(files.value(element("", "F 1/INT(X-2)"), 2)).isInfinite();
    }

    @Test
    void theLongestExpressionFitsTheStack() throws Exception {
        int terms = Budget.MAX_EXPRESSION_LENGTH / 2;
        assertThat(files.value(element("", "F " + "+1".repeat(terms)), 2)).isEqualTo(terms);
    }
}
