namespace Oriel.Viewer;

/// <summary>The camera controller, which moves the head by walking or by orbiting a point ahead of it.</summary>
internal sealed class Navigator
{
    private const float RadiansPerPixel = 0.004f;
    private const float TurnRadiansPerSecond = 1.6f;

    // Just short of straight up or down, where yaw has no meaning.
    private const float MaxPitchRadians = 1.55f;

    // Each notch of the wheel scales the orbit's radius or the walking speed by this, within these limits.
    private const float FactorPerNotch = 1.15f;
    private const float MinOrbitMetres = 0.02f;
    private const float MaxOrbitMetres = 1000;
    private const float MinMetresPerSecond = 0.05f;
    private const float MaxMetresPerSecond = 100;

    private float _orbitMetres = 3;
    private float _metresPerSecond = 1.4f;

    public bool Orbits { get; set; }

    public Pose Head { get; private set; } = Pose.Identity;

    public void Reset(Pose head, float orbitMetres)
    {
        Head = head;
        _orbitMetres = orbitMetres;
    }

    /// <summary>Turns by a mouse movement, in which right and down are positive.</summary>
    public void Drag(Vector2 pixels) => Turn(pixels * RadiansPerPixel);

    /// <summary>Moves closer in an orbit, or speeds up a walk.</summary>
    public void Scroll(float notches)
    {
        float factor = MathF.Pow(FactorPerNotch, notches);
        if (Orbits)
        {
            float radius = Math.Clamp(_orbitMetres / factor, MinOrbitMetres, MaxOrbitMetres);
            Head = Head with { Position = Head.Transform(new Vector3(0, 0, radius - _orbitMetres)) };
            _orbitMetres = radius;
        }
        else
        {
            _metresPerSecond = Math.Clamp(_metresPerSecond * factor, MinMetresPerSecond, MaxMetresPerSecond);
        }
    }

    /// <summary>
    /// Turns and walks for a time. The axes of <paramref name="walk"/> are right, up and back, and they stay level
    /// wherever the head looks.
    /// </summary>
    public void Move(Vector3 walk, Vector2 turn, float seconds)
    {
        Turn(turn * TurnRadiansPerSecond * seconds);
        if (walk == Vector3.Zero)
            return;

        var heading = Quaternion.CreateFromYawPitchRoll(Angles().Yaw, 0, 0);
        var step = Vector3.Transform(walk, heading) * _metresPerSecond * seconds;
        Head = Head with { Position = Head.Position + step };
    }

    private (float Yaw, float Pitch) Angles()
    {
        var right = Vector3.Transform(Vector3.UnitX, Head.Rotation);
        var back = Vector3.Transform(Vector3.UnitZ, Head.Rotation);
        return (MathF.Atan2(-right.Z, right.X), MathF.Asin(Math.Clamp(-back.Y, -1, 1)));
    }

    private void Turn(Vector2 radians)
    {
        if (radians == Vector2.Zero)
            return;

        var (yaw, pitch) = Angles();
        yaw -= radians.X;
        pitch = Math.Clamp(pitch - radians.Y, -MaxPitchRadians, MaxPitchRadians);
        var rotation = Quaternion.CreateFromYawPitchRoll(yaw, pitch, 0);

        // A walker turns about the head itself.
        var pivotToHead = new Vector3(0, 0, Orbits ? _orbitMetres : 0);
        var pivot = Head.Transform(-pivotToHead);
        Head = new Pose(pivot + Vector3.Transform(pivotToHead, rotation), rotation);
    }
}
