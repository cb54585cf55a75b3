from procrastinate.contrib.django.models import ProcrastinateJob

from console.verify.tasks import check_books_now


def test_the_admin_shows_jobs_in_plain_words_and_within_the_security_policy(api):
    check_books_now.defer()
    jobs = "/admin/procrastinate/procrastinatejob/"
    job = ProcrastinateJob.objects.get(task_name=check_books_now.name)
    for url in (jobs, f"{jobs}{job.pk}/change/"):
        page = api.get(url).text
        assert [
            text for text in (check_books_now.name, ">Background work<", ">Call records<") if text not in page
        ] == []
        assert [text for text in ("Procrastinate", "Cdrs", " style=") if text in page] == []
