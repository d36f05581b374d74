namespace Oriel;

/// <summary>
/// An error whose message is written for the person who runs the program: it says what went wrong, and what to do.
/// </summary>
/// <param name="message">The cause and, where there is one, the remedy.</param>
/// <param name="inner">The exception that caused this one, if any.</param>
public class OrielException(string message, Exception? inner = null) : Exception(message, inner);
