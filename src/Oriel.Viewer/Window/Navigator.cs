namespace Oriel.Viewer;

/// <summary>Steers the head: walking, or round a point ahead of it.</summary>
internal sealed class Navigator
{
    private const float RadiansPerPixel = 0.004f;
    private const float TurnRadiansPerSecond = 1.6f;
    private const float SteepestRadians = 1.55f;

    private float _orbitMetres = 3;
    private float _metresPerSecond = 1.4f;

    public bool Orbits { get; set; }

    public Pose Head { get; private set; } = Pose.Identity;

    public void Reset(Pose head, float orbitMetres)
    {
        Head = head;
        _orbitMetres = orbitMetres;
    }

    /// <summary>Right and down are positive.</summary>
    public void Drag(Vector2 pixels) => Turn(pixels * RadiansPerPixel);

    /// <summary>It draws an orbit in, or speeds up a walk.</summary>
    public void Scroll(float notches)
    {
        float factor = MathF.Pow(1.15f, notches);
        float closer = Math.Clamp(_orbitMetres / factor, 0.02f, 1000);
        if (Orbits)
        {
            Head = Head with { Position = Head.Transform(new Vector3(0, 0, closer - _orbitMetres)) };
            _orbitMetres = closer;
        }
        else
        {
            _metresPerSecond = Math.Clamp(_metresPerSecond * factor, 0.05f, 100);
        }
    }

    /// <summary>The way is right, up and back, and a walk stays level wherever the head looks.</summary>
    public void Move(Vector3 way, Vector2 turn, float seconds)
    {
        Turn(turn * TurnRadiansPerSecond * seconds);
        if (way != Vector3.Zero)
        {
            Head = Head with
            {
                Position =
                    Head.Position
                    + Vector3.Transform(way, Quaternion.CreateFromYawPitchRoll(Angles().Yaw, 0, 0))
                        * _metresPerSecond
                        * seconds,
            };
        }
    }

    private (float Yaw, float Pitch) Angles()
    {
        Vector3 right = Vector3.Transform(Vector3.UnitX, Head.Rotation);
        Vector3 back = Vector3.Transform(Vector3.UnitZ, Head.Rotation);
        return (MathF.Atan2(-right.Z, right.X), MathF.Asin(Math.Clamp(-back.Y, -1, 1)));
    }

    private void Turn(Vector2 radians)
    {
        if (radians == Vector2.Zero)
            return;
        var (yaw, pitch) = Angles();
        var arm = new Vector3(0, 0, Orbits ? _orbitMetres : 0);
        var rotation = Quaternion.CreateFromYawPitchRoll(
            yaw - radians.X,
            Math.Clamp(pitch - radians.Y, -SteepestRadians, SteepestRadians),
            0
        );
        Head = new Pose(Head.Transform(-arm) + Vector3.Transform(arm, rotation), rotation);
    }
}
