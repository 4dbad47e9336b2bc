"""Groups whose members must all differ, such as each student's exams."""
