"""The APIs of other vendors, for programs written against them: ZPBX, Vobiz and VoIPbin."""
