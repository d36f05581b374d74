namespace Oriel.Sensing;

/// <summary>
/// The simulated room's moving hand: a right hand and sleeve of capsules, which sweeps across the view of the window
/// and back. Lengths are in metres and angles in radians.
/// </summary>
internal static class SimulatedHand
{
    /// <summary>Two for each finger, and two each for the thumb, the wrist and the sleeve.</summary>
    public const int SolidCount = 14;

    private const int Fingers = 4;
    private const double SweepPeriodSeconds = 6;
    private const uint Skin = 0xC99272;
    private const uint Sleeve = 0x3D4F6B;

    public static void WriteSolids(double timeSeconds, Span<Solid> solids)
    {
        float swing = (float)Math.Cos(timeSeconds * Math.Tau / SweepPeriodSeconds);
        var position = new Vector3(-0.06f + 0.23f * swing, 1.52f - 0.02f * swing, -0.66f);
        var pose = new Pose(position, Quaternion.CreateFromYawPitchRoll(0.35f, -0.25f, 0.42f - 0.1f * swing));

        // Each finger has a bone in the palm and one beyond the knuckle. The knuckles lie on a parabola.
        int next = 0;
        ReadOnlySpan<float> fingerLengths = [0.072f, 0.08f, 0.074f, 0.056f];
        for (int finger = 0; finger < Fingers; finger++)
        {
            float across = finger - 1.5f;
            float fromHighest = MathF.Abs(across + 0.4f);
            var root = new Vector3(across * 0.0095f, -0.035f, 0);
            var knuckle = new Vector3(across * 0.0205f, 0.042f - 0.004f * fromHighest * fromHighest, 0);
            var tip = knuckle + new Vector3(across * 0.17f, 1, -0.12f) * fingerLengths[finger];
            solids[next++] = Bone(root, knuckle, 0.0145f);
            solids[next++] = Bone(knuckle, tip, 0.0098f);
        }

        // The thumb.
        solids[next++] = Bone(new(-0.012f, -0.036f, -0.002f), new(-0.052f, -0.004f, -0.008f), 0.0155f);
        solids[next++] = Bone(new(-0.052f, -0.004f, -0.008f), new(-0.08f, 0.032f, -0.012f), 0.011f);

        // The wrist.
        solids[next++] = Bone(new(-0.008f, -0.04f, 0), new(-0.008f, -0.12f, 0.006f), 0.019f);
        solids[next++] = Bone(new(0.008f, -0.04f, 0), new(0.008f, -0.12f, 0.006f), 0.019f);

        // The cuff and the forearm.
        solids[next++] = Bone(new(0, -0.135f, 0.006f), new(0, -0.2f, 0.015f), 0.034f, Sleeve);
        solids[next] = Bone(new(0, -0.19f, 0.014f), new(0.01f, -0.6f, 0.16f), 0.041f, Sleeve);

        Solid Bone(Vector3 from, Vector3 to, float radius, uint color = Skin) =>
            Solid.Capsule(pose.Transform(from), pose.Transform(to), radius, color);
    }
}
