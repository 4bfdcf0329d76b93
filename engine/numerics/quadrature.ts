import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { square } from "./elementary";

export interface QuadraturePoint {
  readonly z: number;
  readonly weight: number;
}

/**
 * Gauss-Hermite points for the mean of a function of a standard normal z: exact for polynomials of a degree below
 * twice `count`. They come from the eigenvectors of the Hermite recurrence (Golub and Welsch).
 */
export function normalQuadrature(count: number): QuadraturePoint[] {
  const recurrence = Matrix.zeros(count, count);
  for (let k = 1; k < count; k++) recurrence.set(k, k - 1, Math.sqrt(k)).set(k - 1, k, Math.sqrt(k));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(recurrence, { assumeSymmetric: true });
  return realEigenvalues.map((z, i) => ({ z, weight: square(eigenvectorMatrix.get(0, i)) }));
}
