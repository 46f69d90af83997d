const int margin = 2;
