namespace Oriel.Viewer;

internal static class Screenshot
{
    /// <summary>
    /// With a right picture, each eye is cut at the split. A full disk is a notice, and does not end the viewer.
    /// </summary>
    public static void Save(Picture left, Picture? right, int eyes, float splitFraction, Notices notices)
    {
        var picture = new Picture(left.Width, left.Height);
        left.Pixels.CopyTo(picture.Pixels);
        int eyeWidth = left.Width / eyes;
        int cut = (int)(eyeWidth * splitFraction);
        for (int row = 0; right is not null && row < left.Height * eyes; row++)
        {
            right
                .Pixels[(4 * (row * eyeWidth + cut))..(4 * (row + 1) * eyeWidth)]
                .CopyTo(picture.Pixels[(4 * (row * eyeWidth + cut))..]);
        }
        try
        {
            string path = NumberedName.FirstFree("oriel-screenshot", ".png");
            picture.Save(path);
            notices.Info($"Saved {path}");
        }
        catch (OrielException error)
        {
            notices.Warn(error.Message);
        }
    }
}
