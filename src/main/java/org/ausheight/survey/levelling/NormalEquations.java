package org.ausheight.survey.levelling;

import java.util.Arrays;
import org.ausheight.survey.SurveyException;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Solved sparse normal equations, with the entries of their inverse that the statistics need: those where the Cholesky
 * factor is not zero, by the recurrence of Takahashi, Fagan and Chin (1973).
 */
final class NormalEquations {
    private final DMatrixSparseCSC factor;
    private final double[] solution;
    /** Laid out as the factor's values are. */
    private final double[] inverse;

    /** Reads only the upper triangle of the matrix. */
    NormalEquations(DMatrixSparseCSC matrix, double[] rightSide) {
        CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
        if (!cholesky.decompose(matrix)) {
            throw new SurveyException(
                    "The sigmas differ too widely for the network to be solved. Check that they are all in metres.");
        }
        factor = cholesky.getL();
        solution = solve(rightSide);
        inverse = new double[factor.col_idx[factor.numCols]];
        for (int column = factor.numCols - 1; column >= 0; column--) {
            invertColumn(column);
        }
    }

    double[] solve(double[] rightSide) {
        double[] result = rightSide.clone();
        TriangularSolver_DSCC.solveL(factor, result);
        TriangularSolver_DSCC.solveTranL(factor, result);
        return result;
    }

    double solution(int unknown) {
        return solution[unknown];
    }

    /** Of an unknown with itself, or of two that one observation joins. */
    double covariance(int a, int b) {
        int column = Math.min(a, b);
        return inverse[
                Arrays.binarySearch(
                        factor.nz_rows, factor.col_idx[column], factor.col_idx[column + 1], Math.max(a, b))];
    }

    /** A column of the factor starts with its diagonal, and its rows ascend. */
    private void invertColumn(int column) {
        int[] rows = factor.nz_rows;
        double[] values = factor.nz_values;
        int diagonal = factor.col_idx[column];
        int end = factor.col_idx[column + 1];
        for (int p = diagonal + 1; p < end; p++) {
            // The rows from p on are all in the later column rows[p] too, so one scan of it meets them in order.
            int scan = factor.col_idx[rows[p]];
            inverse[p] -= values[p] * inverse[scan];
            for (int q = p + 1; q < end; q++) {
                while (rows[scan] != rows[q]) {
                    scan++;
                }
                inverse[p] -= values[q] * inverse[scan];
                inverse[q] -= values[p] * inverse[scan];
            }
        }
        double sum = 1 / values[diagonal];
        for (int p = diagonal + 1; p < end; p++) {
            inverse[p] /= values[diagonal];
            sum -= values[p] * inverse[p];
        }
        inverse[diagonal] = sum / values[diagonal];
    }
}
