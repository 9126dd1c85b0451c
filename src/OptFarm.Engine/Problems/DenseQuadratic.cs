using System.Diagnostics.CodeAnalysis;

namespace OptFarm.Engine;

/// <summary>½ x·Ax for a dense A with given eigenvalues. The matrix is computed once and read by all workers.</summary>
[SuppressMessage("Design", "CA1001", Justification = "No worker knows that it is the last, so the finalizer frees the matrix.")]
internal sealed class DenseQuadratic
{
    private readonly Workspace storage;
    private readonly WorkMatrix matrix;

    /// <summary>
    /// Stewart's construction: the diagonal matrix is reflected from both sides by random Householder matrices of order 2 to n.
    /// Their vectors are uniform, not Gaussian, so that no transcendental function can change a bit between platforms.
    /// </summary>
    public DenseQuadratic(int n, Func<int, double> eigenvalue, RandomStream random)
    {
        storage = new(n);
        GC.AddMemoryPressure(Workspace.Bytes(0, 1, n));
        matrix = storage.Matrix();
        WorkVector reflector = storage.Vector(), image = storage.Vector();
        for (var k = 1; k <= n; k++)
        {
            matrix.Row(k - 1)[k - 1] = eigenvalue(k - 1);
            WorkVector v = reflector.Leading(k), w = image.Leading(k);
            random.Fill(v.Span, -1, 1);
            v[k - 1] += Math.CopySign(v.Norm(), v[k - 1]);
            v.Set(1 / v.Norm(), v);

            // (I − 2vvᵀ) A (I − 2vvᵀ) = A − 2vwᵀ − 2wvᵀ with w = Av − (v·Av)v.
            var corner = matrix.Leading(k);
            w.SetProduct(corner, v);
            w.Add(-v.Dot(w), v);
            corner.Add(-2, v, w);
            corner.Add(-2, w, v);
        }
    }

    ~DenseQuadratic()
    {
        storage.Free();
        GC.RemoveMemoryPressure(Workspace.Bytes(0, 1, storage.Dimension));
    }

    public Objective For(Workspace workspace) => new View(this, workspace.Vector());

    /// <summary>One worker's objective. Its reference to the owner keeps the matrix alive.</summary>
    private sealed class View(DenseQuadratic owner, WorkVector scratch) : Objective
    {
        public override bool IsQuadratic => true;

        public override double Value(WorkVector x) => Evaluate(x, scratch);

        public override double Evaluate(WorkVector x, WorkVector g)
        {
            HessianVector(x, x, g);
            return 0.5 * x.Dot(g);
        }

        public override void HessianVector(WorkVector x, WorkVector v, WorkVector result)
        {
            result.SetProduct(owner.matrix, v);
            GC.KeepAlive(owner);
        }
    }
}
